package rules_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/finding"
	"github.com/sdpneg/sdpneg/rules"
)

const header = "version: 1\nname: X\nmedia: video\n"

func TestMistakesNameTheirLine(t *testing.T) {
	param := func(keys string) string { return header + "params:\n  a: {" + keys + "}\n" }
	const plain = "type: int, role: symmetric"
	for text, want := range map[string]string{
		"name: X\nmedia: video":                                          "1: version is required",
		header + "clok: 90000":                                           `4: unknown key "clok"; did you mean "clock"?`,
		header + "params: [":                                             "not valid YAML",
		param("type: itn, role: symmetric"):                              `5: there is no value type named "itn"; did you mean "int"?`,
		param("type: int, role: symetric"):                               `did you mean "symmetric"?`,
		param("type: int"):                                               "5: role is required",
		param(plain + ", range: [5, 1]"):                                 "5: range takes",
		param(plain + ", default: x"):                                    "5: the default",
		param(plain + ", table: levels"):                                 `5: there is no table named "levels"`,
		param(plain + ", decoder: vvc-sps"):                              "5: a decoder needs",
		param(plain + ", limit: b"):                                      `5: X has no parameter "b"`,
		param(plain + ", inferred: a + 1"):                               "must be declared earlier",
		param("type: enum, role: echo"):                                  "5: a needs values or a table",
		param("type: text, role: intersect"):                             "5: the role intersect needs",
		param(plain) + "constraints:\n- {id: x.y, require: b > 1}":       `7: in "b > 1": X has no parameter "b"`,
		param(plain) + "constraints:\n- {id: x.y, require: {b: 1}}":      `7: X has no parameter "b"`,
		param(plain) + "constraints:\n- {id: x.y, require: a.size > 1}":  `a has no column or fact "size"`,
		param(plain) + "constraints:\n- {id: X Y, require: a > 1}":       "7: the id",
		param(plain) + "operation-points: {selector: vvc, profile: a}\n": "6: tier is required",
	} {
		_, err := rules.Compile("x.yaml", []byte(text))
		if mistake := (*finding.FileError)(nil); !errors.As(err, &mistake) || mistake.File != "x.yaml" || !strings.Contains(err.Error(), want) {
			t.Errorf("error = %v, want one with %q, for:\n%s", err, want, text)
		}
	}
}

func TestLoadAddsAndReplaces(t *testing.T) {
	folder := t.TempDir()
	for name, text := range map[string]string{"x.yml": header, "h.yaml": strings.Replace(header, "X", "h266", 1), "notes.txt": "no rule"} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	set, err := rules.Load(folder)
	if err != nil {
		t.Fatal(err)
	}
	if set.Lookup("x") == nil || len(set.Lookup("H266").Params()) != 0 || len(rules.Builtin().Lookup("H266").Params()) != 20 {
		t.Error("X must be added, and H266 replaced in the new set alone")
	}
	if _, err := rules.Load(t.TempDir()); err == nil {
		t.Error("a folder with no rule file is accepted")
	}
}

// FuzzCompile also uses each type that compiles, on every one of its parameters.
func FuzzCompile(f *testing.F) {
	for _, mediaType := range rules.Builtin().Types() {
		f.Add([]byte(mediaType.Source()), "1")
	}
	f.Fuzz(func(t *testing.T, data []byte, value string) {
		mediaType, err := rules.Compile("fuzz", data)
		if err != nil {
			return
		}
		set, text := rules.Builtin().With(mediaType), fmt.Sprintf("m=%s 1 RTP/AVP 96\na=rtpmap:96 %s/90000\na=fmtp:96 ", mediaType.Media()[0], mediaType.Name())
		for _, p := range mediaType.Params() {
			text += p.Name + "=" + value + ";"
		}
		d, err := description.Parse([]byte(text))
		if err != nil {
			return
		}
		reader, m := set.NewReader(d, rules.ReadOptions{}), &d.Media[0]
		format := reader.Format(m, &m.Formats[0])
		rules.Flows(format, format, nil)
		rules.CheckAnswer(format, format)
		for _, open := range []bool{true, false} {
			support, err := set.Compile(rules.Capability{Name: mediaType.Name(), AnyUnstated: open})
			if err != nil {
				t.Fatalf("a capability that states nothing is refused: %v", err)
			}
			reader.Match(m, &m.Formats[0], []*rules.Support{support}, description.SendRecv)
			_, _ = support.Offers(m.Type, description.SendRecv, nil)
		}
	})
}

func ExampleReader_Format() {
	d, _ := description.Parse([]byte("m=video 5004 RTP/AVP 96\na=rtpmap:96 H266/90000\na=fmtp:96 level-id=83;max-fsp=3000"))
	m := &d.Media[0]
	format := rules.Builtin().NewReader(d, rules.ReadOptions{}).Format(m, &m.Formats[0])
	fmt.Println(format.Params().Summary())
	fmt.Println(format.Findings()[0].Message)
	// Output:
	// Main 10, level 5.1
	// H266 has no parameter max-fsp; did you mean max-fps?
}
