package painter

import "github.com/camber3d/camber/internal/reuse"

// radix sorts indices by 32-bit keys, and keeps equal ones in the order that they were added.
type radix struct {
	// Each has a key above its index.
	keys, spare []uint64
}

func (r *radix) add(key uint32, index int32) {
	r.keys = append(r.keys, uint64(key)<<32|uint64(index))
}

// sorted overwrites dst with the indices, from the least key up.
func (r *radix) sorted(dst []int32) []int32 {
	r.spare = reuse.Resize(r.spare, len(r.keys))
	from, to := r.keys, r.spare
	for shift := 32; shift < 64; shift += 8 {
		var starts [257]int
		for _, key := range from {
			starts[int(uint8(key>>shift))+1]++
		}
		for digit := range 256 {
			starts[digit+1] += starts[digit]
		}
		for _, key := range from {
			digit := uint8(key >> shift)
			to[starts[digit]] = key
			starts[digit]++
		}
		from, to = to, from
	}
	dst = reuse.Resize(dst, len(from))
	for i, key := range from {
		dst[i] = int32(uint32(key))
	}
	return dst
}
