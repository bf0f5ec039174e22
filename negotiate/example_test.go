package negotiate_test

import (
	"encoding/json"
	"fmt"
	"log"

	"github.com/sdpneg/sdpneg/negotiate"
)

func ExampleEngine_Answer() {
	engine, err := negotiate.New(negotiate.Capabilities{
		Address: "192.0.2.10",
		Media: []negotiate.Media{{Type: "video", Port: 50000, Formats: []negotiate.Format{
			{Name: "H266", Params: negotiate.Params{"profile-id": negotiate.AnyOf(1, 17), "level-id": negotiate.Is(67)}},
		}}},
	})
	if err != nil {
		log.Fatal(err)
	}
	result, err := engine.Answer([]byte(`
		m=video 30000 RTP/AVP 96
		c=IN IP4 198.51.100.7
		a=rtpmap:96 H266/90000
		a=fmtp:96 level-id=83`))
	if err != nil {
		log.Fatal(err)
	}
	stream := result.Streams()[0]
	send := stream.Formats[0].Send
	fmt.Println("send", send.Params.Summary(), "as", send.PayloadType, "to", stream.Remote.Address, stream.Remote.Port)
	fmt.Println(result.Reasons()[0])
	// Output:
	// send Main 10, level 4.1 as 96 to 198.51.100.7 30000
	// 96 H266/90000 lowered: level-id lowered from 83 to 67 (supported: up to 67) [param.lowered, RFC 9328 §7.3.2.1]
}

func ExampleEngine_Supports() {
	caps, _ := negotiate.ParseCapabilities([]byte("{version: 1, media: [{type: video, formats: [{name: apv, params: {level-id: 123}}]}]}"))
	engine, _ := negotiate.New(caps)
	verdict, _ := engine.Supports([]byte("m=video 5004 RTP/AVP 96\na=rtpmap:96 apv/90000\n"))
	fmt.Println(verdict.Supported, verdict.Reasons[0].Message)
	// Output: false level-id=153 is not supported (supported: up to 123)
}

func ExampleSession() {
	caps, _ := negotiate.Preset("sip")
	engine, _ := negotiate.New(caps)
	caller, callee := engine.NewSession(), engine.NewSession()

	offer, _ := caller.Offer()
	answer, _ := callee.Answer(offer.SDP())
	agreed, _ := caller.Apply(answer.SDP())
	fmt.Println(agreed.Streams()[0].Formats[0].Name, agreed.Streams()[0].Direction)

	// Another node takes over the callee's side, and the caller holds.
	saved, _ := json.Marshal(callee)
	callee, _ = engine.RestoreSession(saved)
	offer, _ = caller.Offer(negotiate.WithHold(true))
	answer, _ = callee.Answer(offer.SDP())
	fmt.Println(answer.Streams()[0].Direction)
	// Output:
	// opus sendrecv
	// recvonly
}
