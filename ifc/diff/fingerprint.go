package diff

import "github.com/ifcport/ifcport/step"

// A fingerprint stands for the content of an instance; see [step.Fingerprints]. It is 0 for what is unset.
type fingerprint uint64

// noFingerprint says nothing of the content.
const noFingerprint fingerprint = 1

// matches reports whether two fingerprints show that their instances have the same content.
func (p fingerprint) matches(other fingerprint) bool { return p == other && p != noFingerprint }

func (r *revision) fingerprintOf(in step.Instance) fingerprint {
	hash, ok := r.prints.Of(in)
	if !ok {
		return noFingerprint
	}
	return fingerprint(hash)
}
