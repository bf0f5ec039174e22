package main

import (
	"errors"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sdpneg/sdpneg/description"
	"github.com/sdpneg/sdpneg/negotiate"
	"github.com/sdpneg/sdpneg/rules"
)

type offerFlags struct {
	endpoint
	bitstream string
	add       []string
	remove    []int
}

func (a *app) offerCommand() *cobra.Command {
	o := &offerFlags{}
	cmd := &cobra.Command{
		Use:   "offer [flags]",
		Short: "Make an offer or a re-offer",
		Long: `Make an offer from the capabilities. With --state it continues a call, and stays
pending until 'sdpneg apply' or 'sdpneg rollback'.`,
		Example: `  sdpneg offer --caps sip --address 192.0.2.10
  sdpneg offer --bitstream clip.266
  sdpneg offer --caps phone.yaml --state call.json --hold`,
		Args:   takes(),
		PreRun: func(cmd *cobra.Command, _ []string) { a.recallCaps(cmd, &o.endpoint) },
		RunE:   func(*cobra.Command, []string) error { return a.offer(o) },
	}
	o.addCapsFlags(cmd)
	o.addCallFlags(cmd)
	cmd.Flags().StringVar(&o.bitstream, "bitstream", "", "offer the H.266 Annex B stream in `FILE`")
	cmd.Flags().StringArrayVar(&o.add, "add", nil, "add a stream of the media `TYPE`")
	cmd.Flags().IntSliceVar(&o.remove, "remove", nil, "remove stream `N`, counted from 1")
	return cmd
}

func (a *app) offer(o *offerFlags) error {
	engine, err := a.engine(&o.endpoint, func(caps *negotiate.Capabilities) error { return a.addBitstream(o, caps) })
	if err != nil {
		return err
	}
	session, err := a.openSession(engine, o.statePath)
	if err != nil {
		return err
	}
	options, err := o.options(session.Transport(), false)
	if err != nil {
		return err
	}
	for _, mediaType := range o.add {
		options = append(options, negotiate.WithNewStream(mediaType))
	}
	for _, n := range o.remove {
		options = append(options, negotiate.WithStream(n-1, negotiate.StreamOptions{Reject: true}))
	}
	offer, err := session.Offer(options...)
	if errors.Is(err, negotiate.ErrOfferPending) {
		return withPendingHint(err)
	}
	if err == nil {
		err = saveSession(session, &o.endpoint)
	}
	if err != nil {
		return err
	}
	a.warnOfThrowaway(&o.endpoint, offer.SDP())
	if a.json() {
		return a.printJSON(struct {
			Type    string             `json:"type"`
			SDP     string             `json:"sdp"`
			Reasons []negotiate.Reason `json:"reasons"`
		}{"offer", string(offer.SDP()), orEmpty(offer.Reasons())})
	}
	printNotable(a.stderr, offer.Reasons())
	_, err = a.stdout.Write(offer.SDP())
	return err
}

// addBitstream makes the stream the one format of the first entry of its media
// type, which only sends, since a stream says nothing of what we can decode. A
// preset keeps only that entry.
func (a *app) addBitstream(o *offerFlags, caps *negotiate.Capabilities) error {
	if o.bitstream == "" {
		return nil
	}
	set, err := a.rules()
	if err != nil {
		return err
	}
	capability, err := a.readBitstream(set, o.bitstream)
	if err != nil {
		return err
	}
	mediaType := set.Lookup(capability.Name).Media()[0]
	i := slices.IndexFunc(caps.Media, func(m negotiate.Media) bool { return strings.EqualFold(m.Type, mediaType) })
	if i < 0 {
		i, caps.Media = len(caps.Media), append(caps.Media, negotiate.Media{Type: mediaType})
	}
	entry := &caps.Media[i]
	entry.Formats, entry.AnswerOnly, entry.Direction = []negotiate.Format{negotiate.FormatOf(capability)}, false, description.SendOnly
	if o.isPreset() {
		caps.Media = caps.Media[i : i+1]
	}
	return nil
}

func (a *app) readBitstream(set *rules.Set, path string) (rules.Capability, error) {
	var stream io.Reader
	if path == "-" {
		var err error
		if stream, err = a.takeStdin(); err != nil {
			return rules.Capability{}, err
		}
	} else {
		file, err := os.Open(path)
		if err != nil {
			return rules.Capability{}, err
		}
		defer file.Close()
		stream = file
	}
	capability, err := set.FromBitstream(stream)
	return capability, inFile(path, err)
}
