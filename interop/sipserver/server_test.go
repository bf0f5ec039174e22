package main

import (
	"bytes"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"
	"text/template"

	"github.com/sdpneg/sdpneg/interop/internal/installed"
)

func listen(t *testing.T) net.PacketConn {
	t.Helper()
	conn, err := net.ListenPacket("udp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = conn.Close() })
	return conn
}

func freePort(t *testing.T) string {
	t.Helper()
	conn := listen(t)
	defer conn.Close()
	return strconv.Itoa(conn.LocalAddr().(*net.UDPAddr).Port)
}

// expand writes a scenario with the messages of testdata/messages.tmpl filled in.
func expand(t *testing.T, scenario string) string {
	t.Helper()
	templates, err := template.ParseFiles(scenario, "testdata/messages.tmpl")
	if err != nil {
		t.Fatal(err)
	}
	var text bytes.Buffer
	if err := templates.Execute(&text, nil); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "scenario.xml")
	if err := os.WriteFile(path, text.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestSIPp(t *testing.T) {
	sipp := installed.Program(t, "sip-tester", "sipp")
	scenarios, _ := filepath.Glob("testdata/*.xml")
	if len(scenarios) == 0 {
		t.Fatal("there are no scenarios")
	}
	conn := listen(t)
	go func() { _ = serve(conn) }()
	for _, scenario := range scenarios {
		t.Run(filepath.Base(scenario), func(t *testing.T) {
			path := expand(t, scenario)
			cmd := exec.CommandContext(t.Context(), sipp, conn.LocalAddr().String(), "-sf", path, "-m", "1", "-nostdin",
				"-i", "127.0.0.1", "-bind_local", "-p", freePort(t), "-mi", "127.0.0.1", "-ci", "127.0.0.1",
				// On a busy machine a 100 or a repeated 200 can come at any point.
				"-default_behaviors", "none", "-recv_timeout", "30s", "-timeout", "120s", "-timeout_error",
				"-trace_msg", "-message_file", "messages.log", "-trace_err", "-error_file", "errors.log")
			cmd.Dir = filepath.Dir(path)
			if output, err := cmd.CombinedOutput(); err != nil {
				messages, _ := os.ReadFile(filepath.Join(cmd.Dir, "messages.log"))
				faults, _ := os.ReadFile(filepath.Join(cmd.Dir, "errors.log"))
				t.Errorf("sipp: %v\n%s\n%s\n%s", err, faults, messages, output)
			}
		})
	}
}
