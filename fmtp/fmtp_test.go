package fmtp_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/sdpneg/sdpneg/fmtp"
)

func ExampleParse() {
	list := fmtp.Parse("Profile-ID = 1; interlace;; 0-16; sprop=AA==;")
	profile, _ := list.Get("profile-id")
	bare, _ := list.Get("")
	fmt.Println(profile.Value, bare.Value, list[1].Flag)
	fmt.Println(list)
	// Output:
	// 1 0-16 true
	// Profile-ID=1;interlace;0-16;sprop=AA==
}

func TestCheckRefusesWhatWouldReadBackDifferently(t *testing.T) {
	for _, p := range []fmtp.Param{
		{Name: "a", Value: "1;b=2"}, {Name: "a", Value: "1\r\na=x"}, {Name: "a=b"}, {Value: "a=1"}, {Name: "a", Value: "1", Flag: true},
	} {
		if p.Check() == nil {
			t.Errorf("%+v passes", p)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("a=1; b ;=;111/111;c==")
	f.Fuzz(func(t *testing.T, text string) {
		list := fmtp.Parse(text)
		if again := fmtp.Parse(list.String()); !slices.Equal(list, again) {
			t.Fatalf("%+v reads back as %+v", list, again)
		}
	})
}
