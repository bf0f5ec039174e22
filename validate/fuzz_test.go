package validate_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/finding"
	"github.com/sdpneg/sdpneg/negotiate"
	"github.com/sdpneg/sdpneg/validate"
)

// transport gives one party ICE credentials and a certificate that no fixture has.
func transport(party string) negotiate.Transport {
	return negotiate.Transport{
		ICE:  &negotiate.ICE{Ufrag: "user" + party, Password: "passwordOfTheParty0000" + party},
		DTLS: &negotiate.DTLS{Fingerprints: []string{"sha-256 " + strings.Repeat("9F:", 31) + "9F"}},
	}
}

// checkAnswerTo demands that the answer to any offer breaks no rule of a pair, and
// that the answer to a valid offer is valid. It returns nil if there is no answer.
func checkAnswerTo(t failer, v *validate.Validator, engine *negotiate.Engine, text []byte) (offer, answer *description.Description) {
	t.Helper()
	offer, unreadable := description.Parse(text)
	result, err := engine.Answer(text, negotiate.WithTransport(transport("B")), negotiate.WithSessionID(4242424242))
	if (err == nil) != (unreadable == nil) && !strings.Contains(string(text), transport("B").ICE.Password) {
		t.Fatalf("reading gives %v, and answering %v:\n%s", unreadable, err, text)
	}
	if err != nil {
		return nil, nil
	}
	answer = parse(t, result.SDP())
	report := v.Pair(offer, answer)
	faults := exchangeErrors(report, validate.InAnswer)
	if len(errorsIn(v.Description(offer))) == 0 && len(exchangeErrors(report, validate.InOffer)) == 0 {
		faults = append(faults, errorsIn(v.Description(answer))...)
	}
	if len(faults) > 0 {
		t.Fatalf("%v\noffer:\n%s\nanswer:\n%s", faults, offer.Text, answer.Text)
	}
	return offer, answer
}

func fixtureBodies(tb testing.TB) (texts []string) {
	for _, file := range fixtureFiles(tb) {
		for _, failing := range []bool{false, true} {
			for _, b := range readFixture(string(file.Data), failing).bodies {
				texts = append(texts, strings.Join(b.lines, "\r\n")+"\r\n")
			}
		}
	}
	return slices.Compact(texts)
}

func FuzzAnswer(f *testing.F) {
	v, engines := newValidator(f), presetEngines(f)
	for _, text := range fixtureBodies(f) {
		f.Add([]byte(text))
	}
	for seed := range 40 {
		f.Add([]byte(generatedOffer(f, seed)))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		for _, engine := range engines {
			checkAnswerTo(t, v, engine, text)
		}
	})
}

// FuzzDialog demands that every finding has a declared id and lines that exist.
func FuzzDialog(f *testing.F) {
	v := newValidator(f, validate.WithProfiles("webrtc", "st2110"))
	declared := map[string]bool{}
	for _, k := range v.Kinds() {
		declared[k.ID] = true
	}
	texts := fixtureBodies(f)
	for i := range len(texts) - 2 {
		f.Add(texts[i], texts[i+1], texts[i+2], uint8(i))
	}
	f.Fuzz(func(t *testing.T, a, b, c string, flags uint8) {
		check := func(found finding.Finding, in, relatedIn *description.Description) {
			if !declared[found.ID] || found.Line > len(in.Lines()) || found.Related > len(relatedIn.Lines()) || strings.Contains(found.Message, "%!") && !strings.Contains(a+b+c, "%") {
				t.Fatalf("bad finding %+v", found)
			}
		}
		var all []*description.Description
		for _, text := range []string{a, b, c} {
			d, err := description.Parse([]byte(text))
			if err != nil {
				return
			}
			for _, found := range append(v.Description(d), v.Declared(d)...) {
				check(found, d, d)
			}
			all = append(all, d)
		}
		exchanges := [][2]*description.Description{{all[0], all[1]}, {all[2], all[1]}, {all[1], nil}, {all[0], all[2]}}
		dialog := v.NewDialog()
		for i, x := range exchanges {
			set := flags>>(2*i)&1 != 0
			report := dialog.Exchange(validate.Exchange{Offerer: validate.Party(flags >> (2*i + 1) & 1), Offer: x[0], Answer: x[1], Refused: set && i%2 == 0, AfterGap: set && i%2 == 1})
			for _, found := range report.Findings {
				check(found.Finding, x[found.In], exchanges[found.RelatedExchange][found.RelatedIn])
			}
		}
	})
}
