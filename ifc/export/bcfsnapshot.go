package export

import (
	"archive/zip"
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
	"sync"
)

const snapshotFile = "snapshot.png"

// snapshot is the picture of every viewpoint. BCF lets a viewpoint go without one, but some
// readers refuse it then. It shows a ring and a dot, which nobody takes for a view of the model.
var snapshot = sync.OnceValues(func() ([]byte, error) {
	const width, height = 160, 120
	const dot, ringFrom, ringTo = 8, 24, 30 // radii
	picture := image.NewPaletted(image.Rect(0, 0, width, height), color.Palette{color.Gray{Y: 240}, color.Gray{Y: 130}})
	for y := range height {
		for x := range width {
			radius := math.Hypot(float64(x-width/2), float64(y-height/2))
			if radius < dot || radius > ringFrom && radius < ringTo {
				picture.SetColorIndex(x, y, 1)
			}
		}
	}
	var encoded bytes.Buffer
	err := png.Encode(&encoded, picture)
	return encoded.Bytes(), err
})

func (a bcfArchive) addSnapshot(folder string) error {
	picture, err := snapshot()
	if err != nil {
		return err
	}
	file, err := a.CreateHeader(&zip.FileHeader{Name: folder + snapshotFile, Method: zip.Deflate, Modified: a.modified})
	if err != nil {
		return err
	}
	_, err = file.Write(picture)
	return err
}
