package capture_test

import (
	"fmt"
	"log"
	"os"

	"github.com/sdpneg/sdpneg/capture"
)

func ExampleRead() {
	file, err := os.Open("testdata/logs/sngrep.log")
	if err != nil {
		log.Fatal(err)
	}
	defer file.Close()

	summary, err := capture.Read(file, capture.Options{}, func(call *capture.Call) error {
		for _, dialog := range call.Dialogs {
			for _, exchange := range dialog.Exchanges {
				fmt.Println(exchange.Offerer, "offers on line", exchange.Offer.Line)
				if exchange.Answer != nil {
					fmt.Println("answered in", exchange.Answer.Message)
				}
			}
		}
		return nil
	})
	fmt.Println(summary.Messages, "messages, error:", err)
	// Output:
	// caller offers on line 11
	// answered in 200 OK (INVITE)
	// 3 messages, error: <nil>
}
