// Package culling tests the scene tree and occlusion culling, beside the same worlds drawn exactly.
package culling
