package extract

// A rule says when the instances of a class are kept for the sake of what they refer to.
// Attributes that it does not name are followed: what they refer to is kept too.
type rule struct {
	class string
	// each names attributes of which each must hold something that is kept. They are cut
	// down to that.
	each []string
	// either names attributes of which one must hold something that is kept. They are followed.
	either []string
	// spare names optional attributes that are unset unless their target is kept anyway.
	spare []string
}

// rules has the dependants of all three schemas. The first rule that fits a class applies.
// A relationship without each and either is kept if it has something kept in every
// attribute that holds objects; see [marker.watchRelationship].
var rules = []rule{
	// Relationships that bring what they assign. For groups see [marker.watchGroups].
	{class: "IfcRelAssigns", each: []string{"RelatedObjects"}},
	{class: "IfcRelAggregates", each: []string{"RelatedObjects"}},
	{class: "IfcRelNests", each: []string{"RelatedObjects"}},
	{class: "IfcRelDefinesByType", each: []string{"RelatedObjects"}},
	{class: "IfcRelDefinesByProperties", each: []string{"RelatedObjects"}},
	{class: "IfcRelDefinesByTemplate", each: []string{"RelatedPropertySets"}},
	{class: "IfcRelAssociates", each: []string{"RelatedObjects"}, spare: []string{"ProfileSectionLocation"}},
	{class: "IfcRelDeclares", each: []string{"RelatedDefinitions"}},
	{class: "IfcRelContainedInSpatialStructure", each: []string{"RelatedElements"}},
	{class: "IfcRelReferencedInSpatialStructure", each: []string{"RelatedElements"}},
	{class: "IfcRelServicesBuildings", each: []string{"RelatingSystem"}},
	{class: "IfcRelPositions", each: []string{"RelatedProducts"}},

	// Relationships between equals.
	{class: "IfcRelationship", spare: []string{
		"RealizingElement", "ParentBoundary", "CorrespondingBoundary", "InterferenceSpace",
	}},

	// Geometry and presentation.
	{class: "IfcStyledItem", each: []string{"Item"}},
	{class: "IfcPresentationLayerAssignment", each: []string{"AssignedItems"}},
	{class: "IfcIndexedColourMap", each: []string{"MappedTo"}},
	{class: "IfcIndexedTextureMap", each: []string{"MappedTo"}},
	{class: "IfcTextureMap", each: []string{"MappedTo"}},
	{class: "IfcTextureCoordinateGenerator", either: []string{"Maps"}},
	{class: "IfcShapeAspect", each: []string{"PartOfProductDefinitionShape"}},
	{class: "IfcProfileProperties", each: []string{"ProfileDefinition"}},
	{class: "IfcGeometricRepresentationSubContext", each: []string{"ParentContext"}},
	{class: "IfcCoordinateOperation", each: []string{"SourceCRS"}},
	{class: "IfcWellKnownText", each: []string{"CoordinateReferenceSystem"}},
	{class: "IfcGrid", either: []string{"UAxes", "VAxes", "WAxes"}},

	// Materials. A layer, a profile or a constituent must be in a set.
	{class: "IfcMaterialDefinitionRepresentation", each: []string{"RepresentedMaterial"}},
	{class: "IfcMaterialProperties", each: []string{"Material"}},
	{class: "IfcMaterialClassificationRelationship", each: []string{"ClassifiedMaterial"}},
	{class: "IfcMaterialRelationship", each: []string{"RelatingMaterial"}},
	{class: "IfcMaterialLayerSet", either: []string{"MaterialLayers"}},
	{class: "IfcMaterialProfileSet", either: []string{"MaterialProfiles"}},
	{class: "IfcMaterialConstituentSet", either: []string{"MaterialConstituents"}},

	// Documents, classifications, approvals and constraints.
	{class: "IfcExternalReferenceRelationship", each: []string{"RelatedResourceObjects"}},
	{class: "IfcDocumentInformation", either: []string{"DocumentReferences"}},
	{class: "IfcLibraryInformation", either: []string{"LibraryReference"}},
	{class: "IfcDocumentInformationRelationship", each: []string{"RelatingDocument", "RelatedDocuments"}},
	{class: "IfcClassificationItem", either: []string{"Notation"}},
	{class: "IfcClassificationItemRelationship", each: []string{"RelatedItems"}},
	{class: "IfcTimeSeriesReferenceRelationship", each: []string{"ReferencedTimeSeries"}},
	{class: "IfcResourceApprovalRelationship", each: []string{"RelatedResourceObjects"}},
	{class: "IfcApprovalPropertyRelationship", each: []string{"ApprovedProperties"}},
	{class: "IfcApprovalActorRelationship", each: []string{"Approval"}},
	{class: "IfcApprovalRelationship", each: []string{"RelatingApproval", "RelatedApproval", "RelatedApprovals"}},
	{class: "IfcResourceConstraintRelationship", each: []string{"RelatedResourceObjects"}},
	{class: "IfcPropertyConstraintRelationship", each: []string{"RelatedProperties"}},
	{class: "IfcConstraintAggregationRelationship", each: []string{"RelatingConstraint"}},
	{class: "IfcConstraintClassificationRelationship", each: []string{"ClassifiedConstraint"}},
	{class: "IfcConstraintRelationship", each: []string{"RelatingConstraint", "RelatedConstraints"}},

	// Other resources.
	{class: "IfcPropertyDependencyRelationship", each: []string{"DependingProperty", "DependantProperty"}},
	{class: "IfcOrganizationRelationship", each: []string{"RelatingOrganization", "RelatedOrganizations"}},
	{class: "IfcCurrencyRelationship", each: []string{"RelatingMonetaryUnit"}},
	{class: "IfcAppliedValueRelationship", each: []string{"ComponentOfTotal"}},
	{class: "IfcReferencesValueDocument", each: []string{"ReferencingValues"}},
	{class: "IfcDraughtingCalloutRelationship", each: []string{"RelatingDraughtingCallout", "RelatedDraughtingCallout"}},
}
