package network

import (
	"math"

	"github.com/ifcport/ifcport/ifc"
)

// A grid is a spatial index. Its cells are twice as wide as the reach of a
// search, so that a search looks into eight of them.
type grid struct {
	reach float64
	cells map[cell][]*port
}

type cell [3]float64

func newGrid(reach float64) *grid { return &grid{reach: reach + 1e-6, cells: map[cell][]*port{}} }

func (g *grid) cellAt(position ifc.Vector, shift float64) (c cell) {
	for i, x := range position {
		c[i] = math.Floor((x + shift) / (2 * g.reach))
	}
	return c
}

func (g *grid) add(p *port, position ifc.Vector) {
	c := g.cellAt(position, 0)
	g.cells[c] = append(g.cells[c], p)
}

// around returns the cells that hold all ports within reach, and how many ports they hold.
func (g *grid) around(position ifc.Vector) (cells [8][]*port, count int) {
	corner := g.cellAt(position, -g.reach)
	for i := range cells {
		c := cell{corner[0] + float64(i&1), corner[1] + float64(i>>1&1), corner[2] + float64(i>>2)}
		cells[i] = g.cells[c]
		count += len(cells[i])
	}
	return cells, count
}
