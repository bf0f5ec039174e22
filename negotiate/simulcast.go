package negotiate

import (
	"slices"
	"strings"

	"github.com/sdpneg/sdpneg/internal/ascii"
	"github.com/sdpneg/sdpneg/internal/attr"
)

// restrictions lists those of RFC 8851 §5. We may send only under known ones.
var restrictions = []string{"max-width", "max-height", "max-fps", "max-fs", "max-br", "max-pps", "max-bpp", "depend"}

func (w *writer) writeSimulcast(s *section) {
	switch {
	case s.offered == nil:
		w.offerSimulcast(s)
	case s.entry.Simulcast && s.offered.Has("rid"):
		w.answerSimulcast(s)
	}
}

func (w *writer) offerSimulcast(s *section) {
	if s.Track == nil && s.entry.local != nil {
		for _, a := range s.entry.local.media.Attributes {
			w.addIf(a.Name == "rid" || a.Name == "simulcast", a.Name, a.Value)
		}
	}
	if s.Track == nil || len(s.Track.RIDs) == 0 || !s.direction.Sends() {
		return
	}
	for _, id := range s.Track.RIDs {
		w.add("rid", w.join(id, " send"))
	}
	w.add("simulcast", w.join("send ", strings.Join(s.Track.RIDs, ";")))
}

// answerSimulcast follows RFC 8851 §6.2.2 and §6.3, and RFC 8853 §5.3.2.
func (w *writer) answerSimulcast(s *section) {
	var rids []attr.RID
	uses := map[string]int{}
	for _, line := range values(&s.offered.Section, "rid") {
		if rid, ok := attr.ParseRID(line); ok {
			rids = append(rids, rid)
			uses[rid.ID]++
		}
	}
	// sends holds, for each rid that is kept, whether we are the one to send it.
	sends := map[string]bool{}
	for _, rid := range rids {
		if rid.Send = !rid.Send; uses[rid.ID] == 1 && s.keepRID(&rid, uses) {
			sends[rid.ID] = rid.Send
			w.add("rid", rid.String())
		}
	}
	lines := values(&s.offered.Section, "simulcast")
	if len(lines) != 1 {
		return
	}
	offered, _ := attr.ParseSimulcast(lines[0])
	keep := func(streams [][]string, send bool) (kept [][]string) {
		for _, alternatives := range streams {
			alternatives = slices.DeleteFunc(alternatives, func(id string) bool {
				ours, known := sends[strings.TrimPrefix(id, "~")]
				return !known || ours != send
			})
			if len(alternatives) > 0 {
				kept = append(kept, alternatives)
			}
		}
		return kept
	}
	w.addText("simulcast", attr.Simulcast{Send: keep(offered.Recv, true), Recv: keep(offered.Send, false)}.String())
}

// keepRID narrows a rid, already turned to our side, to the accepted formats.
func (s *section) keepRID(rid *attr.RID, uses map[string]int) bool {
	if rid.Send && !s.direction.Sends() || !rid.Send && !s.direction.Receives() {
		return false
	}
	for _, restriction := range rid.Restrictions {
		name, list, _ := ascii.Cut(restriction, '=')
		if rid.Send && !slices.Contains(restrictions, name) ||
			name == "depend" && slices.ContainsFunc(strings.Split(list, ","), func(id string) bool { return uses[id] != 1 }) {
			return false
		}
	}
	if rid.PayloadTypes == nil {
		return true
	}
	rid.PayloadTypes = slices.DeleteFunc(rid.PayloadTypes, func(id string) bool {
		return !slices.ContainsFunc(s.formats, func(f keptFormat) bool { return f.ID == id })
	})
	return len(rid.PayloadTypes) > 0
}
