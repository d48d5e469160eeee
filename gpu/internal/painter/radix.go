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
	const bits, mask = 11, 1<<11 - 1
	r.spare = reuse.Resize(r.spare, len(r.keys))
	var starts [3][1 << bits]int32
	for _, key := range r.keys {
		starts[0][key>>32&mask]++
		starts[1][key>>(32+bits)&mask]++
		starts[2][key>>(32+2*bits)]++
	}
	from, to := r.keys, r.spare
	for pass := range starts {
		next, shift, total := &starts[pass], 32+bits*uint(pass), int32(0)
		for digit, count := range next {
			next[digit] = total
			total += count
		}
		for _, key := range from {
			digit := key >> (shift & 63) & mask
			to[next[digit]] = key
			next[digit]++
		}
		from, to = to, from
	}
	dst = reuse.Resize(dst, len(from))
	for i, key := range from {
		dst[i] = int32(uint32(key))
	}
	return dst
}
