#include "context.h"

#include <stdio.h>
#include <string.h>

// Without a reader for the colours, the linker would drop the lighting.
static const char *fragmentShader =
	"#version 330\n in vec3 diffuse, specular; out vec4 color; void main() { color = vec4(diffuse + specular, 1.0); }";

static void attach(GLuint program, GLenum kind, const char *source) {
	GLuint shader = glCreateShader(kind);
	glShaderSource(shader, 1, &source, NULL);
	glCompileShader(shader);
	glAttachShader(program, shader);
}

static int useProgram(const char *shader, const Uniforms *u, char *problem, int room) {
	const char *outputs[] = {"gl_Position", "diffuse", "specular"};
	GLuint program = glCreateProgram();
	GLint linked;
	attach(program, GL_VERTEX_SHADER, shader);
	attach(program, GL_FRAGMENT_SHADER, fragmentShader);
	glTransformFeedbackVaryings(program, 3, outputs, GL_INTERLEAVED_ATTRIBS);
	glLinkProgram(program);
	glGetProgramiv(program, GL_LINK_STATUS, &linked);
	if (!linked) {
		glGetProgramInfoLog(program, room, NULL, problem);
		return 0;
	}
	glUseProgram(program);
	glUniformMatrix4fv(glGetUniformLocation(program, "ToClip"), 1, GL_FALSE, u->toClip);
	glUniformMatrix4fv(glGetUniformLocation(program, "ToView"), 1, GL_FALSE, u->toView);
	glUniform3fv(glGetUniformLocation(program, "Light"), 3, u->light[0]);
	glUniform3fv(glGetUniformLocation(program, "Color"), 3, u->color[0]);
	glUniform3fv(glGetUniformLocation(program, "Attenuation"), 1, u->attenuation);
	glUniform4fv(glGetUniformLocation(program, "Material"), 1, u->material);
	return 1;
}

static void useVertices(const float *vertices, int n) {
	GLuint array, buffer;
	glGenVertexArrays(1, &array);
	glBindVertexArray(array);
	glGenBuffers(1, &buffer);
	glBindBuffer(GL_ARRAY_BUFFER, buffer);
	glBufferData(GL_ARRAY_BUFFER, n * 6 * sizeof(float), vertices, GL_STATIC_DRAW);
	for (int i = 0; i < 2; i++) {
		glEnableVertexAttribArray(i);
		glVertexAttribPointer(i, 3, GL_FLOAT, GL_FALSE, 6 * sizeof(float), (void *)(i * 3 * sizeof(float)));
	}
}

OSMesaContext newContext(const char *shader, const Uniforms *u, const float *vertices, int n, char *problem, int room) {
	static unsigned char pixels[16 * 16 * 4];
	const int attributes[] = {OSMESA_PROFILE, OSMESA_CORE_PROFILE, OSMESA_CONTEXT_MAJOR_VERSION, 3, OSMESA_CONTEXT_MINOR_VERSION, 3, 0};
	OSMesaContext context = OSMesaCreateContextAttribs(attributes, NULL);
	if (!context || !OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, 16, 16)) {
		snprintf(problem, room, "OSMesa has no OpenGL 3.3 context");
	} else if (!strstr((const char *)glGetString(GL_RENDERER), "llvmpipe")) {
		snprintf(problem, room, "OSMesa draws with %s", glGetString(GL_RENDERER));
	} else if (useProgram(shader, u, problem, room)) {
		useVertices(vertices, n);
		glEnable(GL_RASTERIZER_DISCARD);
		return context;
	}
	freeContext(context);
	return NULL;
}

void freeContext(OSMesaContext context) {
	OSMesaMakeCurrent(NULL, NULL, GL_UNSIGNED_BYTE, 0, 0);
	OSMesaDestroyContext(context);
}

// As points, each vertex is processed once, and there are no triangles to assemble.
void draw(int n) {
	glDrawArrays(GL_POINTS, 0, n);
	glFinish();
}

void capture(int n, float *dst) {
	GLuint buffer;
	glGenBuffers(1, &buffer);
	glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer);
	glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, n * 10 * sizeof(float), NULL, GL_STREAM_READ);
	glBeginTransformFeedback(GL_POINTS);
	draw(n);
	glEndTransformFeedback();
	glGetBufferSubData(GL_TRANSFORM_FEEDBACK_BUFFER, 0, n * 10 * sizeof(float), dst);
	glDeleteBuffers(1, &buffer);
}

int countInvocations(int n) {
	GLuint query, count = 0;
	glGenQueries(1, &query);
	glBeginQuery(GL_VERTEX_SHADER_INVOCATIONS, query);
	draw(n);
	glEndQuery(GL_VERTEX_SHADER_INVOCATIONS);
	glGetQueryObjectuiv(query, GL_QUERY_RESULT, &count);
	glDeleteQueries(1, &query);
	return count;
}
