#include "app/ui/renderer.hpp"

#include <GLES3/gl3.h>

#include <cstddef>

#include "app/ui/app_assets.hpp"

namespace wayfield::app {
namespace {

void attach_shader(GLuint program, GLenum kind, std::string_view name) {
  const std::string_view source = asset(name, shader_assets());
  const GLuint shader = glCreateShader(kind);
  const char* text = source.data();
  const auto length = static_cast<GLint>(source.size());
  glShaderSource(shader, 1, &text, &length);
  glCompileShader(shader);
  glAttachShader(program, shader);
}

// GL takes an offset into a buffer as a pointer.
// NOLINTNEXTLINE(performance-no-int-to-ptr)
const void* offset(size_t bytes) { return reinterpret_cast<const void*>(bytes); }

void describe_attribute(GLuint location, GLint size, GLenum type, size_t bytes_in) {
  glEnableVertexAttribArray(location);
  glVertexAttribPointer(location, size, type, type == GL_FLOAT ? GL_FALSE : GL_TRUE, sizeof(ImDrawVert),
                        offset(bytes_in));
}

}  // namespace

unsigned make_program(std::string_view fragment_shader) {
  const GLuint program = glCreateProgram();
  attach_shader(program, GL_VERTEX_SHADER, "shaders/draw.vert");
  attach_shader(program, GL_FRAGMENT_SHADER, fragment_shader);
  glLinkProgram(program);
  return program;
}

unsigned prepare_rendering() {
  const GLuint program = make_program("shaders/draw.frag");
  glUseProgram(program);
  for (const GLenum target : {GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER}) {
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
  }
  describe_attribute(0, 2, GL_FLOAT, offsetof(ImDrawVert, pos));
  describe_attribute(1, 2, GL_FLOAT, offsetof(ImDrawVert, uv));
  describe_attribute(2, 4, GL_UNSIGNED_BYTE, offsetof(ImDrawVert, col));
  glEnable(GL_BLEND);
  glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
  return program;
}

bool is_drawn_in_software() {
  const std::string_view name = reinterpret_cast<const char*>(glGetString(GL_RENDERER));
  const auto has = [&](const char* word) { return name.find(word) != std::string_view::npos; };
  return has("llvmpipe") || has("softpipe") || has("SwiftShader");
}

void render(const ImDrawData& frame, unsigned plain_program, Colour background) {
  const auto pixels = [&](float points) { return static_cast<GLint>(points * frame.FramebufferScale.x); };
  const GLint height = pixels(frame.DisplaySize.y);
  glViewport(0, 0, pixels(frame.DisplaySize.x), height);
  glVertexAttrib2f(3, frame.DisplaySize.x, frame.DisplaySize.y);
  glDisable(GL_SCISSOR_TEST);
  glClearColor(background.red / 255.0F, background.green / 255.0F, background.blue / 255.0F, 1);
  glClear(GL_COLOR_BUFFER_BIT);
  glEnable(GL_SCISSOR_TEST);
  for (const ImDrawList* list : frame.CmdLists) {
    glBufferData(GL_ARRAY_BUFFER, list->VtxBuffer.size_in_bytes(), list->VtxBuffer.Data, GL_STREAM_DRAW);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, list->IdxBuffer.size_in_bytes(), list->IdxBuffer.Data,
                 GL_STREAM_DRAW);
    for (const ImDrawCmd& command : list->CmdBuffer) {
      // NOLINTNEXTLINE(performance-no-int-to-ptr)
      if (command.UserCallback == ImDrawCallback_ResetRenderState) {
        glUseProgram(plain_program);
      } else if (command.UserCallback != nullptr) {
        command.UserCallback(list, &command);
      }
      const ImVec4& clip = command.ClipRect;
      if (command.ElemCount == 0 || clip.z <= clip.x || clip.w <= clip.y) continue;
      glScissor(pixels(clip.x), height - pixels(clip.w), pixels(clip.z) - pixels(clip.x),
                pixels(clip.w) - pixels(clip.y));
      glBindTexture(GL_TEXTURE_2D, static_cast<GLuint>(command.GetTexID()));
      glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(command.ElemCount), GL_UNSIGNED_INT,
                     offset(command.IdxOffset * sizeof(ImDrawIdx)));
    }
  }
}

unsigned upload_texture(unsigned name, int width, int height, const void* rgba, bool is_smooth) {
  if (name == 0) glGenTextures(1, &name);
  glBindTexture(GL_TEXTURE_2D, name);
  for (const GLenum filter : {GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER})
    glTexParameteri(GL_TEXTURE_2D, filter, is_smooth ? GL_LINEAR : GL_NEAREST);
  for (const GLenum wrap : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T})
    glTexParameteri(GL_TEXTURE_2D, wrap, GL_CLAMP_TO_EDGE);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
  return name;
}

}  // namespace wayfield::app
