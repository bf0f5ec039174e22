package capture_test

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/sdpneg/sdpneg/capture"
	"github.com/sdpneg/sdpneg/internal/capturetest"
)

type scenario struct {
	name                     string
	steps                    []step
	roles, findings, dialogs []string
}

type step struct{ from, to, text string }

func loadScenarios(tb testing.TB) (all []scenario) {
	data, err := os.ReadFile("testdata/pairing.txt")
	if err != nil {
		tb.Fatal(err)
	}
	for _, section := range strings.Split(string(data), "\n== ")[1:] {
		lines := strings.Split(strings.TrimSpace(strings.ReplaceAll(section, "\r", "")), "\n")
		s := scenario{name: lines[0]}
		for _, line := range lines[1:] {
			if dialog, found := strings.CutPrefix(line, "dialog "); found {
				s.dialogs = append(s.dialogs, dialog)
				continue
			}
			line, id, hasFinding := strings.Cut(line, " ! ")
			line, role, hasRole := strings.Cut(line, " = ")
			s.steps = append(s.steps, parseStep(strings.Fields(line)))
			if hasRole {
				s.roles = append(s.roles, fmt.Sprint(len(s.steps), " ", role))
			}
			if hasFinding {
				s.findings = append(s.findings, fmt.Sprint(len(s.steps), " ", id))
			}
		}
		all = append(all, s)
	}
	return all
}

func parseStep(words []string) step {
	m := capturetest.SIP{Method: words[1], ToTag: "b"}
	if status, method, found := strings.Cut(words[1], "/"); found {
		m.Status, _ = strconv.Atoi(status)
		m.Method = method
	}
	m.CSeq, _ = strconv.Atoi(words[2])
	for _, option := range words[3:] {
		switch name, value, _ := strings.Cut(option, "="); name {
		case "sdp":
			m.Body = capturetest.SDP(value[:1], int(value[1]-'0'))
		case "from":
			m.FromTag = value
		case "to":
			m.ToTag = value
		case "via":
			m.Branch = value
		case "rseq":
			m.Headers = []string{"Require: 100rel", "RSeq: " + value}
		case "rack":
			m.Headers = []string{"RAck: " + strings.ReplaceAll(value, "/", " ") + " INVITE"}
		}
	}
	return step{words[0][:1], words[0][2:], m.String()}
}

type network map[string]string

var (
	threeHosts = network{"A": caller, "B": callee, "P": "192.0.2.3:5060"}
	oneHost    = network{"A": "[::1]:5071", "B": "[::1]:5072", "P": "[::1]:5060"}
)

func (n network) udp(steps []step) []byte {
	var c capturetest.Capture
	for _, s := range steps {
		c.UDP(n[s.from], n[s.to], s.text)
	}
	return c.Pcap()
}

func (n network) tcp(steps []step) []byte {
	var c capturetest.Capture
	for _, s := range steps {
		c.TCP(n[s.from], n[s.to], s.text)
	}
	return c.Pcapng()
}

func (n network) log(steps []step) (text []byte) {
	for _, s := range steps {
		text = fmt.Appendf(text, "2025/03/01 12:00:00.000000 %s -> %s\n%s\n", n[s.from], n[s.to], s.text)
	}
	return text
}

func (n network) name(e capture.Endpoint) string {
	for name, address := range n {
		if address == e.String() {
			return name
		}
	}
	return e.String()
}

func TestPairing(t *testing.T) {
	forms := map[string]func(network, []step) []byte{"udp": network.udp, "tcp": network.tcp, "log": network.log}
	for _, s := range loadScenarios(t) {
		for form, build := range forms {
			for _, n := range []network{threeHosts, oneHost} {
				t.Run(s.name+"/"+form, func(t *testing.T) { checkScenario(t, s, n, read(t, build(n, s.steps))) })
			}
		}
	}
}

func checkScenario(t *testing.T, s scenario, n network, r result) {
	if len(r.calls) != 1 || len(r.calls[0].Messages) != len(s.steps) {
		t.Fatalf("%d calls and %d messages, want 1 and %d", len(r.calls), r.Messages, len(s.steps))
	}
	call := r.calls[0]
	number := func(d *capture.Description) string { return strconv.Itoa(1 + slices.Index(call.Messages, d.Message)) }
	var roles, findings, dialogs []string
	for _, d := range r.descriptions() {
		roles = append(roles, number(d)+" "+string(d.Role))
	}
	for _, f := range call.Findings {
		at := slices.IndexFunc(call.Messages, func(m *capture.Message) bool { return m.Frame == f.Frame && m.Line == f.Line })
		findings = append(findings, fmt.Sprint(at+1, " ", f.ID))
	}
	for _, d := range call.Dialogs {
		text := n.name(d.Caller) + " " + n.name(d.Callee)
		for _, e := range d.Exchanges {
			var outcome []string
			if e.Answer != nil {
				outcome = append(outcome, number(e.Answer))
			}
			if e.Refused {
				outcome = append(outcome, "refused")
			}
			if outcome == nil {
				outcome = append(outcome, "none")
			}
			if e.AfterGap {
				outcome = append(outcome, "gap")
			}
			text += fmt.Sprintf(" %v:%s>%s", e.Offerer, number(e.Offer), strings.Join(outcome, ","))
		}
		dialogs = append(dialogs, text)
	}
	expect(t, roles, s.roles...)
	expect(t, findings, s.findings...)
	expect(t, dialogs, s.dialogs...)
}

// A correct call stays correct wherever the capture starts and ends, and
// whichever one message it lacks.
func TestPartOfACallRaisesNoAlarm(t *testing.T) {
	for _, s := range loadScenarios(t) {
		if len(s.findings) > 0 {
			continue
		}
		check := func(what string, steps []step) {
			for _, call := range read(t, threeHosts.udp(steps)).calls {
				if len(call.Findings) > 0 {
					t.Errorf("%s, %s: %v", s.name, what, call.Findings)
				}
			}
		}
		for i := range s.steps {
			check(fmt.Sprint("without message ", i+1), slices.Delete(slices.Clone(s.steps), i, i+1))
			for j := i; j < len(s.steps); j++ {
				check(fmt.Sprint("messages ", i+1, " to ", j+1), s.steps[i:j+1])
			}
		}
	}
}
