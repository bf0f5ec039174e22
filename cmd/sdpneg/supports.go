package main

import (
	"github.com/spf13/cobra"

	"github.com/sdpneg/sdpneg/negotiate"
)

func (a *app) supportsCommand() *cobra.Command {
	e := &endpoint{}
	cmd := &cobra.Command{
		Use:   "supports [flags] FILE",
		Short: "Say whether a receiver can take a declared session",
		Long: `Say whether a receiver can take every stream of a declarative description (RTSP,
SAP, a sender's SDP file). The exit code is 1 if it cannot.`,
		Example: "  sdpneg supports --caps receiver.yaml sender.sdp",
		Args:    takes("FILE"),
		RunE:    func(_ *cobra.Command, args []string) error { return a.supports(e, args[0]) },
	}
	e.addCapsFlags(cmd)
	return cmd
}

func (a *app) supports(e *endpoint, path string) error {
	engine, err := a.engine(e, nil)
	if err != nil {
		return err
	}
	data, err := a.read(path)
	if err != nil {
		return err
	}
	verdict, err := engine.Supports(data)
	if err != nil {
		return inFile(path, err)
	}
	if a.json() {
		verdict.Findings = orEmpty(verdict.Findings)
		err = a.printJSON(verdict)
	} else {
		a.printFindings(path, verdict.Findings, e.leastSeverity())
		a.printVerdict(verdict, e.explain)
	}
	if err == nil && !verdict.Supported {
		return errFound
	}
	return err
}

func (a *app) printVerdict(verdict *negotiate.Verdict, explain bool) {
	words := map[bool]string{true: "supported", false: "not supported"}
	reasons := byStream(verdict.Reasons)
	for i, supported := range verdict.Streams {
		say(a.stdout, "stream %d: %s", i+1, words[supported])
		for _, r := range reasons[i] {
			if explain || r.Outcome != negotiate.Kept && r.ID != "format.stream-rejected" {
				say(a.stdout, "  %s", r)
			}
		}
	}
	say(a.stdout, "the session is %s", words[verdict.Supported])
}
