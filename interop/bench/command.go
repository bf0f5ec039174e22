package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/sdpneg/sdpneg/internal/capturetest"
)

// execute runs a program. The figure's bytes are its peak resident memory.
func execute(program string, arguments ...string) ([]byte, figure, error) {
	var complaints bytes.Buffer
	cmd := exec.Command(program, arguments...)
	cmd.Stderr = &complaints
	start := time.Now()
	output, err := cmd.Output()
	if err != nil {
		return nil, figure{}, fmt.Errorf("%s: %w\n%s", cmd, err, &complaints)
	}
	return output, figure{seconds: time.Since(start).Seconds(), bytes: peakMemory(cmd.ProcessState)}, nil
}

// buildCommand builds sdpneg with the dependencies of its own module.
func buildCommand(root, dir string) (string, error) {
	path := filepath.Join(dir, "sdpneg")
	_, _, err := execute("go", "build", "-C", root, "-o", path, "./cmd/sdpneg")
	return path, err
}

// measureStart times the command from its start to its exit with an answer.
func measureStart(sdpneg, offerPath string, runs int) (figure, error) {
	offer, err := os.ReadFile(offerPath)
	if err != nil {
		return figure{}, err
	}
	var samples []figure
	for range runs {
		answer, sample, err := execute(sdpneg, "answer", offerPath)
		if err == nil {
			err = contender{offer: offer}.verify(answer)
		}
		if err != nil {
			return figure{}, err
		}
		samples = append(samples, sample)
	}
	return medianOf(samples), nil
}

// measureCapture has both programs read a generated capture in turns, and
// requires that each finds every description in it.
func measureCapture(sdpneg, dir string, size int64, rounds int) (ours, tshark figure, err error) {
	path := filepath.Join(dir, "calls.pcap")
	file, err := os.Create(path)
	if err != nil {
		return ours, tshark, err
	}
	calls, err := capturetest.Generate(file, size)
	if err = errors.Join(err, file.Sync(), file.Close()); err != nil {
		return ours, tshark, err
	}
	var ourSamples, theirSamples []figure
	for range rounds {
		report, ourSample, ourErr := execute(sdpneg, "check", "--format", "json", path)
		frames, theirSample, theirErr := execute("tshark", "-n", "-r", path, "-Y", "sdp")
		if err := errors.Join(ourErr, theirErr); err != nil {
			return ours, tshark, err
		}
		var found struct{ Descriptions []struct{} }
		if err := json.Unmarshal(report, &found); err != nil {
			return ours, tshark, err
		}
		if lines := bytes.Count(frames, []byte("\n")); lines != 2*calls || len(found.Descriptions) != 2*calls {
			return ours, tshark, fmt.Errorf("of %d descriptions, sdpneg found %d and tshark %d", 2*calls, len(found.Descriptions), lines)
		}
		ourSamples, theirSamples = append(ourSamples, ourSample), append(theirSamples, theirSample)
	}
	return medianOf(ourSamples), medianOf(theirSamples), nil
}
