// Package federation reads several IFC models as one. [New] finds the objects that they share,
// and how their coordinates relate. The methods of [Models] then give ports, connections, systems
// and positions for all files. For anything else, ask each of an object's [Models.Copies].
// Nothing is written to a model.
//
// Most programs give the Models to network.Unite, which joins the ports at the files' boundaries.
// They then need [Models.FindObject] to look up a name, [Models.Describe] to print one, and
// [Models.Notes] to learn how well the files fit together.
//
// # Terms
//
//   - The copies of an object are the entities that stand for it in the files. The first is its
//     lead. Results hold only leads, and a lead gives the object's attributes, properties and place.
//   - The common world is that of the first model.
//   - An inferred joint is one between two files, which neither of them states.
//
// # Files
//
//	models.go       the models, their order, and the labels of their objects
//	copies.go       which entities are copies of one object
//	ports.go        which ports of a shared element are copies, where their GlobalIds differ
//	differences.go  where the copies of a port contradict each other
//	notes.go        what is said about how the models fit together
//	worlds.go       bringing positions into the common world
//	relations.go    ports, elements, connections and systems across the files
//	shapes.go       sizes, and the reader of each model's bodies
//	find.go         the object that a user names
package federation
