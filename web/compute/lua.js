// The Lua interpreter: a module of its own, which the core calls through src/worker/lua_bridge.cpp.

/**
 * It is given nothing to call: each of its imports does nothing.
 * @param {WebAssembly.Module} module
 * @returns {Promise<AskLua>}
 */
export async function startLua(module) {
  /** @type {Record<string, WebAssembly.ModuleImports>} */
  const imports = {};
  for (const { module: owner, name } of WebAssembly.Module.imports(module))
    (imports[owner] ??= {})[name] = () => 0;
  const { exports } = await WebAssembly.instantiate(module, imports);
  const lua = /** @type {LuaExports} */ (/** @type {unknown} */ (exports));
  lua._initialize();
  let bytes = new Uint8Array(0);
  // Growing the memory empties every earlier view of it.
  const memory = () => (bytes.length > 0 ? bytes : (bytes = new Uint8Array(lua.memory.buffer)));
  return (request) => {
    const room = lua.request_room(request.length);
    memory().set(request, room);
    const reply = lua.answer_lua_request();
    return memory().subarray(reply, reply + lua.reply_size());
  };
}
