package source

import "image"

// fromStudioRange converts a lossy WebP image to RGB, and returns any other kind as it is. VP8 stores the luma of Rec. 601 from
// 16 to 235 and its chroma from 16 to 240 (RFC 6386, section 9.2), but image.YCbCr reads both from 0 to 255, as JPEG has them.
func fromStudioRange(img image.Image) image.Image {
	switch img := img.(type) {
	case *image.YCbCr:
		return studioToRGB(img)
	case *image.NYCbCrA:
		out := studioToRGB(&img.YCbCr)
		for y := img.Rect.Min.Y; y < img.Rect.Max.Y; y++ {
			for x := img.Rect.Min.X; x < img.Rect.Max.X; x++ {
				out.Pix[out.PixOffset(x, y)+3] = img.A[img.AOffset(x, y)]
			}
		}
		return out
	}
	return img
}

func studioToRGB(img *image.YCbCr) *image.NRGBA {
	const (
		kr, kb                 = 0.299, 0.114 // the shares of red and blue in luma
		kg                     = 1 - kr - kb
		lumaScale, chromaScale = 255.0 / 219, 255.0 / 224
	)
	level := func(x float32) uint8 { return uint8(min(max(int32(x+0.5), 0), 255)) }
	out := image.NewNRGBA(img.Rect)
	for y := img.Rect.Min.Y; y < img.Rect.Max.Y; y++ {
		for x := img.Rect.Min.X; x < img.Rect.Max.X; x++ {
			chroma := img.COffset(x, y)
			luma := (float32(img.Y[img.YOffset(x, y)]) - 16) * lumaScale
			red := (float32(img.Cr[chroma]) - 128) * (chromaScale * 2 * (1 - kr))
			blue := (float32(img.Cb[chroma]) - 128) * (chromaScale * 2 * (1 - kb))
			green := -(kr/kg*red + kb/kg*blue)
			pixel := out.Pix[out.PixOffset(x, y):][:4]
			pixel[0], pixel[1], pixel[2], pixel[3] = level(luma+red), level(luma+green), level(luma+blue), 255
		}
	}
	return out
}
