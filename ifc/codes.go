package ifc

// The codes of the diagnostics that this package adds to those of package step.
// [Model.Diagnostics] also uses [CodeAttributeCount], [CodeAttributeType] and
// [CodeIntegerForReal].
const (
	CodeSchemaVersion = "schema-version" // the model is read with another schema than it declares
	CodeCircular      = "circular"       // placements, nested objects or properties form a circle
	CodePlacement     = "placement"      // a placement gives no position
	CodeUnit          = "unit"           // a unit cannot be resolved, does not fit its measure, or is in doubt
)

// The codes of the findings of [Model.ValidateSchema], which also uses
// [CodeSchemaVersion] and step.CodeDanglingReference.
const (
	CodeUnknownClass      = "unknown-class"       // the schema has no such class
	CodeAbstractClass     = "abstract-class"      // the class cannot have instances
	CodeAttributeCount    = "attribute-count"     // an instance has too many or too few parameters
	CodeAttributeType     = "attribute-type"      // a value is of the wrong type
	CodeIntegerForReal    = "integer-for-real"    // an integer stands where a real belongs
	CodeEnumeration       = "enumeration"         // a value is not in its enumeration
	CodeSelect            = "select"              // a value is not a member of its select
	CodeRequired          = "required"            // a required attribute is unset
	CodeAggregate         = "aggregate"           // a list has the wrong length, or repeats an item
	CodeStringWidth       = "string-width"        // a text is too long
	CodeTimeFormat        = "time-format"         // a date, time or duration is not ISO 8601
	CodeInverse           = "inverse"             // too many or too few entities refer to one
	CodeGlobalID          = "global-id"           // a GlobalId is malformed
	CodeDuplicateGlobalID = "duplicate-global-id" // two entities have one GlobalId
)

// CodePsetApplicability is the code of a standard set on an object that may not
// have it. The other codes of [Model.ValidatePropertySets] are in package psets.
const CodePsetApplicability = "pset-applicability"

// CodeClosed is the code of the only finding that [Model.ValidateSchema] and
// [Model.ValidatePropertySets] yield after [Model.Close]. It is an error.
const CodeClosed = "closed"
