package step

import (
	"context"
	"errors"
	"math"

	"github.com/ifcport/ifcport/step/internal/archive"
)

var archiveCodes = map[archive.Reason]string{
	archive.Unreadable:    CodeArchive,
	archive.UnclearMember: CodeArchiveMember,
	archive.NoModel:       CodeNotSTEP,
	archive.OnlyXML:       CodeNotSTEP,
	archive.TooLarge:      CodeSizeLimit,
	archive.TooExpanded:   CodeExpansionLimit,
}

// unpack takes the model out of its archive, if it is in one. The refusal of an
// archive becomes a diagnostic.
func (o options) unpack(ctx context.Context, data []byte) (archive.Archive, []byte, error) {
	a, text, err := archive.Unpack(ctx, data, archive.Options{
		Member:       o.member,
		IsModel:      func(head []byte) bool { return checkStart(head) == nil },
		MaxSize:      min(o.maxSize, math.MaxInt),
		MaxExpansion: o.maxExpansion,
	})
	if refused, ok := errors.AsType[archive.Error](err); ok {
		if refused.Reason == archive.OnlyXML {
			refused.Message += "; " + exportAgain
		}
		err = refusal(archiveCodes[refused.Reason], refused.Message)
	}
	return a, text, err
}
