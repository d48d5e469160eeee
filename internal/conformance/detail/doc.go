// Package detail tests levels of detail, beside the same worlds drawn exactly.
package detail
