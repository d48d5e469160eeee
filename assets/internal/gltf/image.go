package gltf

import (
	"cmp"
	"image"
	"strconv"

	schema "github.com/qmuntal/gltf"
)

// imageOf returns the index of a texture's image, or else of its WebP image if only that exists. The index is not checked.
func (r *reader) imageOf(t *schema.Texture) *int {
	if own, _ := entry("image", r.doc.Images, t.Source); own != nil {
		return t.Source
	}
	if webp, _ := extension[struct{ Source *int }](t.Extensions, webpTexture); webp != nil {
		return cmp.Or(webp.Source, t.Source)
	}
	return t.Source
}

func (r *reader) sameImage(a, b *schema.TextureInfo) bool {
	first, _ := entry("texture", r.doc.Textures, &a.Index)
	second, _ := entry("texture", r.doc.Textures, &b.Index)
	if first == nil || second == nil {
		return false
	}
	i, j := r.imageOf(first), r.imageOf(second)
	return i != nil && j != nil && *i == *j
}

// textureImage decodes each image once. For a texture without one, it warns and returns the stand-in.
func (r *reader) textureImage(texture int, from *schema.Texture) (img image.Image, err error) {
	index := r.imageOf(from)
	if index == nil {
		r.warnf("texture %d has no source", texture)
		return r.file.MissingImage(), nil
	}
	if _, fault := entry("image", r.doc.Images, index); fault != nil {
		r.warnf("texture %d has no source: %w", texture, fault)
		return r.file.MissingImage(), nil
	}
	if r.images[*index] == nil {
		r.images[*index], err = r.image(*index)
	}
	return r.images[*index], err
}

// image prefers the uri to the buffer view. glTF allows only one, but some exporters embed a stand-in beside the real file's name.
func (r *reader) image(index int) (image.Image, error) {
	from, label := r.doc.Images[index], "image "+strconv.Itoa(index)
	if from.URI != "" || from.BufferView == nil {
		img, err := r.imageAt(from.URI, label)
		if err != nil || img != r.file.MissingImage() || from.BufferView == nil {
			return img, err
		}
	}
	if fault := refer("buffer view", r.doc.BufferViews, from.BufferView); fault != nil {
		r.warnf("texture %s cannot be read: %w", label, fault)
		return r.file.MissingImage(), nil
	}
	data := r.view(*from.BufferView)
	if err := r.spend(len(data), 1); err != nil { // any number of images can name one view
		return nil, err
	}
	return r.file.DecodeImage(0, label, data)
}

func (r *reader) imageAt(uri, label string) (image.Image, error) {
	if !isDataURI(uri) {
		return r.file.Image(0, uri)
	}
	data, _ := dataOf(uri) // with none, the warning is that it is no image
	return r.file.DecodeImage(0, label, data)
}
