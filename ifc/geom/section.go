package geom

// Form is the kind of outline that a [Section] has.
type Form string

// The forms of a section. It is "" where the section is not known.
const (
	Round       Form = "round"
	Rectangular Form = "rectangular" // also with rounded corners, or open on one side as a tray is
	Oval        Form = "oval"        // an ellipse or a flat oval
	Irregular   Form = "irregular"   // any other; its size is that of the rectangle around it
)

// Section is a cross-section, measured on the outside. The zero Section is unknown.
type Section struct {
	Form          Form
	Width, Height float64 // both are the diameter of a round section
	Wall          float64 // the thickness of the wall; 0 if it is solid or not known
}

// Long returns the greater of width and height.
func (s Section) Long() float64 { return max(s.Width, s.Height) }

// Short returns the lesser of width and height.
func (s Section) Short() float64 { return min(s.Width, s.Height) }
