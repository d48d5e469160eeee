package radiant

import (
	"path"
	"regexp"
	"slices"
	"strings"
)

// toolAnywhere matches the names that mean a tool in any folder.
var toolAnywhere = regexp.MustCompile(`^(caulk.*|nodraw.*|((player|monster|full)_?|weap|bot)?clip|trigger|hint|skip|origin|(area|vis)portal)$`)

// toolInFolder matches the names that mean a tool in a folder of tools, even if the editor has an image for them.
var toolInFolder = regexp.MustCompile(strings.Join([]string{
	// Stems that games join to other words, as in watercaulk, metalclip, clip_nosight, trigger_hurt and subtlehint.
	`caulk|no_?draw|invisible|(clip|hint|skip|slick)s?([^a-z]|$)|(area|cluster|anti|vis|zone|sky)_?portal`,
	`^clip(ai|bot|full|missile|monster|no|player|shot|weap)|^hintlocal|^(aas|toolsblock)|^alpha_?(mod|fade|\d)`,
	`^(tools)?trig(ger|multi|once|relay|timer|hurt|fade|entity)`,
	// Words that could also start the name of a wall, as in ladder_rusty, and so count only by themselves.
	`^(tools)?(origin|ladder|cushion|slip|collision|shadow|occluder|light_?grid|do_?not_?enter|entitygui|skybox|null)[^a-z]*$`,
	`^no_?(drop|impact|damage|steps|marks|(alien|human)?build(surface)?)[^a-z]*$`,
}, "|"))

// drawnInFolder matches the materials that games keep among their tools, but draw.
var drawnInFolder = regexp.MustCompile(`^(black|white|mirror|terrain|portal)`)

// isTool goes by the name, since the scripts that say so for certain are not read.
func isTool(name string) bool {
	if inToolFolder(name) && toolInFolder.MatchString(path.Base(name)) {
		return true
	}
	return toolAnywhere.MatchString(path.Base(name))
}

// isLikelyTool decides for a material that has no texture. Nearly all in the folders of tools are tools.
func isLikelyTool(name string) bool {
	return inToolFolder(name) && !drawnInFolder.MatchString(path.Base(name))
}

func inToolFolder(name string) bool {
	return slices.Contains([]string{"common", "editor", "system", "tools"}, path.Base(path.Dir(name)))
}
