package validate_test

import (
	"fmt"
	"log"

	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/validate"
)

func mustParse(text string) *description.Description {
	d, err := description.Parse([]byte(text))
	if err != nil {
		log.Fatal(err)
	}
	return d
}

func Example() {
	v, err := validate.New()
	if err != nil {
		log.Fatal(err)
	}
	d := mustParse(`v=0
o=- 1 1 IN IP4 192.0.2.1
s=-
c=IN IP4 233.252.0.1
t=0 0
m=video 5004 RTP/AVP 96
a=rtpmap:96 jxsv/90000
a=fmtp:96 packetmode=7
`)
	for _, f := range v.Description(d) {
		fmt.Println(f.Line, f.Severity, f.ID)
	}
	// Output:
	// 4 error address.multicast-ttl
	// 8 error param.invalid-value
}

func ExampleValidator_Pair() {
	v, err := validate.New()
	if err != nil {
		log.Fatal(err)
	}
	offer := mustParse("m=video 5004 RTP/AVP 96\na=rtpmap:96 H266/90000\na=fmtp:96 level-id=67\n")
	answer := mustParse("m=video 6004 RTP/AVP 96\na=recvonly\na=rtpmap:96 H266/90000\na=fmtp:96 level-id=83\n")
	report := v.Pair(offer, answer)
	for _, f := range report.Findings {
		fmt.Printf("%s: %s line %d, %s line %d\n", f.ID, f.In, f.Line, f.RelatedIn, f.Related)
	}
	fmt.Println("the offerer is", report.Streams[0].Direction)
	// Output:
	// answer.level-raised: answer line 4, offer line 3
	// the offerer is sendonly
}

func ExampleDialog() {
	v, err := validate.New()
	if err != nil {
		log.Fatal(err)
	}
	offer := "v=0\no=- 1 1 IN IP4 192.0.2.1\ns=-\nc=IN IP4 192.0.2.1\nt=0 0\nm=audio 5004 RTP/AVP 0\n"
	answer := "v=0\no=- 2 1 IN IP4 192.0.2.2\ns=-\nc=IN IP4 192.0.2.2\nt=0 0\nm=audio 6004 RTP/AVP 0\n"
	call := v.NewDialog()
	call.Exchange(validate.Exchange{Offerer: validate.Caller, Offer: mustParse(offer), Answer: mustParse(answer)})

	hold := call.Exchange(validate.Exchange{Offerer: validate.Callee, Offer: mustParse(answer + "a=sendonly\n")})
	for _, f := range hold.Findings {
		fmt.Printf("%s; see the %s of exchange %d\n", f.Message, f.RelatedIn, f.RelatedExchange)
	}
	// Output:
	// the description has changed, but its version is still 1; see the answer of exchange 0
}
