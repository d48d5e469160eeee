#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>

typedef struct {
	float toClip[16], toView[16], light[3][3], color[3][3], attenuation[3], material[4];
} Uniforms;

// Returns a current context with a program and n vertices of six floats, or NULL with the reason in problem.
OSMesaContext newContext(const char *shader, const Uniforms *u, const float *vertices, int n, char *problem, int room);
void freeContext(OSMesaContext context);

void draw(int n);
// These two draw as well. Dst gets ten floats for each vertex: its clip position and its two colours.
void capture(int n, float *dst);
int countInvocations(int n);
