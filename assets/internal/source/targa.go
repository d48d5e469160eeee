package source

import (
	"encoding/binary"
	"image"
	"image/color"
	"io"
)

// A targa is a Truevision TGA image, which has no magic number and is known by a header that makes sense.
type targa struct {
	width, height  int
	bits           int // of a pixel
	firstColor     int
	colorBits      int // of an entry of the palette
	flags          byte
	mapped, grey   bool
	runs           bool
	palette, table []byte
}

func readTargaHeader(data []byte) (t targa, ok bool) {
	const headerSize = 18
	if len(data) < headerSize || data[1] > 1 {
		return t, false
	}
	word := func(at int) int { return int(binary.LittleEndian.Uint16(data[at:])) }
	isColor := func(bits int) bool { return bits == 15 || bits == 16 || bits == 24 || bits == 32 }
	kind := data[2] &^ 8
	t = targa{
		width: word(12), height: word(14), bits: int(data[16]), firstColor: word(3), colorBits: int(data[7]), flags: data[17],
		mapped: kind == 1, grey: kind == 3, runs: data[2]&8 != 0,
	}
	start := headerSize + int(data[0])
	end := start + int(data[1])*word(5)*((t.colorBits+7)/8)
	if end > len(data) {
		return t, false
	}
	t.palette, t.table = data[start:end], data[end:]
	return t, t.mapped && t.bits == 8 && isColor(t.colorBits) || kind == 2 && isColor(t.bits) || t.grey && (t.bits == 8 || t.bits == 16)
}

func (t *targa) decode() (image.Image, error) {
	const longestRun, fromRight, fromTop = 128, 0x10, 0x20
	data, size, total := t.table, (t.bits+7)/8, t.width*t.height
	if total/longestRun > len(data) {
		return nil, io.ErrUnexpectedEOF
	}
	img := image.NewNRGBA(image.Rect(0, 0, t.width, t.height))
	var alphas byte
	for i := 0; i < total; {
		count, step, length := total, size, total*size
		if t.runs && len(data) > 0 {
			count = int(data[0]&0x7f) + 1
			length = count * size
			if data[0] >= 0x80 {
				step, length = 0, size
			}
			data = data[1:]
		}
		if length > len(data) {
			return nil, io.ErrUnexpectedEOF
		}
		for k := range min(count, total-i) {
			x, y := (i+k)%t.width, (i+k)/t.width
			if t.flags&fromRight != 0 {
				x = t.width - 1 - x
			}
			if t.flags&fromTop == 0 {
				y = t.height - 1 - y
			}
			c := t.color(data[k*step:][:size])
			img.SetNRGBA(x, y, c)
			alphas |= c.A
		}
		i, data = i+count, data[length:]
	}
	// Many programs write 32 bits, and leave the last eight zero.
	for i := 3; alphas == 0 && i < len(img.Pix); i += 4 {
		img.Pix[i] = 0xff
	}
	return img, nil
}

func (t *targa) color(p []byte) color.NRGBA {
	if t.mapped {
		size := (t.colorBits + 7) / 8
		at := (int(p[0]) - t.firstColor) * size
		if at < 0 || at+size > len(t.palette) {
			return color.NRGBA{A: 0xff}
		}
		p = t.palette[at : at+size]
	}
	switch {
	case len(p) == 1:
		return color.NRGBA{p[0], p[0], p[0], 0xff}
	case t.grey:
		return color.NRGBA{p[0], p[0], p[0], p[1]}
	case len(p) == 2:
		five := func(shift int) uint8 { return uint8(binary.LittleEndian.Uint16(p) >> shift & 31 * 255 / 31) }
		return color.NRGBA{five(10), five(5), five(0), 0xff}
	case len(p) == 3:
		return color.NRGBA{p[2], p[1], p[0], 0xff}
	}
	return color.NRGBA{p[2], p[1], p[0], p[3]}
}
