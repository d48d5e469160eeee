#version 330
// The lights are in camera space, and the first is directional.
uniform mat4 ToClip, ToView;
uniform vec3 Light[3], Color[3], Attenuation;
uniform vec4 Material; // ambient light, diffuse, specular, shininess

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
out vec3 diffuse, specular;

void add(vec3 n, vec3 toEye, vec3 toLight, vec3 color) {
	float facing = dot(n, toLight);
	diffuse += color * max(facing, 0.0);
	specular += color * (facing > 0.0 ? pow(max(dot(n, normalize(toLight + toEye)), 0.0), Material.w) : 0.0);
}

void addPoint(vec3 n, vec3 toEye, vec3 offset, vec3 color) {
	float squared = dot(offset, offset), inverse = inversesqrt(squared);
	add(n, toEye, offset * inverse, color * (1.0 / dot(Attenuation, vec3(1.0, squared * inverse, squared))));
}

void main() {
	gl_Position = ToClip * vec4(position, 1.0);
	vec3 p = (ToView * vec4(position, 1.0)).xyz, n = normalize(mat3(ToView) * normal), toEye = normalize(-p);
	diffuse = vec3(Material.x);
	specular = vec3(0.0);
	add(n, toEye, Light[0], Color[0]);
	addPoint(n, toEye, Light[1] - p, Color[1]);
	addPoint(n, toEye, Light[2] - p, Color[2]);
	diffuse = min(diffuse * Material.y, 1.0);
	specular = min(specular * Material.z, 1.0);
}
