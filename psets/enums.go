package psets

// The enumerations of the typed sets. In each, "" means that the property has no
// value, which differs from the standard's own UNSET. A value that a model has
// outside the enumeration is read as it is.

// DuctConnection is how a duct port is joined.
type DuctConnection string

// The values of [DuctConnection].
const (
	DuctBeadedSleeve  DuctConnection = "BEADEDSLEEVE"
	DuctCompression   DuctConnection = "COMPRESSION"
	DuctCrimp         DuctConnection = "CRIMP"
	DuctDrawband      DuctConnection = "DRAWBAND"
	DuctDriveSlip     DuctConnection = "DRIVESLIP"
	DuctFlanged       DuctConnection = "FLANGED"
	DuctOutsideSleeve DuctConnection = "OUTSIDESLEEVE"
	DuctSlipOn        DuctConnection = "SLIPON"
	DuctSoldered      DuctConnection = "SOLDERED"
	DuctSSlip         DuctConnection = "SSLIP"
	DuctStandingSeam  DuctConnection = "STANDINGSEAM"
	DuctSwedge        DuctConnection = "SWEDGE"
	DuctWelded        DuctConnection = "WELDED"
	DuctNone          DuctConnection = "NONE"
	DuctOther         DuctConnection = "OTHER"
	DuctUserDefined   DuctConnection = "USERDEFINED"
	DuctNotDefined    DuctConnection = "NOTDEFINED"
)

// PipeConnection is how a pipe port is joined.
type PipeConnection string

// The values of [PipeConnection].
const (
	PipeBrazed        PipeConnection = "BRAZED"
	PipeCompression   PipeConnection = "COMPRESSION"
	PipeFlanged       PipeConnection = "FLANGED"
	PipeGrooved       PipeConnection = "GROOVED"
	PipeOutsideSleeve PipeConnection = "OUTSIDESLEEVE"
	PipeSoldered      PipeConnection = "SOLDERED"
	PipeSwedge        PipeConnection = "SWEDGE"
	PipeThreaded      PipeConnection = "THREADED"
	PipeWelded        PipeConnection = "WELDED"
	PipeNone          PipeConnection = "NONE"
	PipeOther         PipeConnection = "OTHER"
	PipeUnset         PipeConnection = "UNSET"
)

// CableConnection is the connector of a cable port.
type CableConnection string

// The values of [CableConnection].
const (
	CableACPlug   CableConnection = "ACPLUG"
	CableCoaxial  CableConnection = "COAXIAL"
	CableCrimp    CableConnection = "CRIMP"
	CableDCPlug   CableConnection = "DCPLUG"
	CableDIN      CableConnection = "DIN"
	CableDSub     CableConnection = "DSUB"
	CableDVI      CableConnection = "DVI"
	CableEIAJ     CableConnection = "EIAJ"
	CableHDMI     CableConnection = "HDMI"
	CableRadio    CableConnection = "RADIO"
	CableRCA      CableConnection = "RCA"
	CableRJ       CableConnection = "RJ"
	CableSocket   CableConnection = "SOCKET"
	CableTRS      CableConnection = "TRS"
	CableUSB      CableConnection = "USB"
	CableXLR      CableConnection = "XLR"
	CableOther    CableConnection = "OTHER"
	CableNotKnown CableConnection = "NOTKNOWN"
	CableUnset    CableConnection = "UNSET"
)

// Gender is the side of a connector.
type Gender string

// The values of [Gender].
const (
	GenderFemale   Gender = "FEMALE"
	GenderMale     Gender = "MALE"
	GenderOther    Gender = "OTHER"
	GenderNotKnown Gender = "NOTKNOWN"
	GenderUnset    Gender = "UNSET"
)

// Conductor is the function of a wire.
type Conductor string

// The values of [Conductor].
const (
	ConductorPhaseL1                Conductor = "PHASE_L1"
	ConductorPhaseL2                Conductor = "PHASE_L2"
	ConductorPhaseL3                Conductor = "PHASE_L3"
	ConductorNeutral                Conductor = "NEUTRAL"
	ConductorProtectiveEarth        Conductor = "PROTECTIVEEARTH"
	ConductorProtectiveEarthNeutral Conductor = "PROTECTIVEEARTHNEUTRAL"
	ConductorOther                  Conductor = "OTHER"
	ConductorNotKnown               Conductor = "NOTKNOWN"
	ConductorUnset                  Conductor = "UNSET"
)

// Status is the place of an element in a renovation.
type Status string

// The values of [Status].
const (
	StatusNew       Status = "NEW"
	StatusExisting  Status = "EXISTING"
	StatusDemolish  Status = "DEMOLISH"
	StatusTemporary Status = "TEMPORARY"
	StatusOther     Status = "OTHER"
	StatusNotKnown  Status = "NOTKNOWN"
	StatusUnset     Status = "UNSET"
)

// Shape is the cross-section of a duct.
type Shape string

// The values of [Shape].
const (
	ShapeFlatOval    Shape = "FLATOVAL"
	ShapeRectangular Shape = "RECTANGULAR"
	ShapeRound       Shape = "ROUND"
	ShapeOther       Shape = "OTHER"
	ShapeNotKnown    Shape = "NOTKNOWN"
	ShapeUnset       Shape = "UNSET"
)
