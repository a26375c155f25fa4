// Compiles Lua's own sources, unedited, as C++. The macros between them make it give the same bits on every
// machine, and count the work that an instruction can hide. They rely on the version that ci/setup.sh pins.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstring>
#include <ctime>

#define LUA_CORE
#define LUA_LIB
#include "lua/lua_api.hpp"
#include "lua/whole_math.hpp"
#include "numeric/portable_math.hpp"

using wayfield::lua::checked;

inline void count_work(size_t work) { wayfield::lua::work_left -= static_cast<int64_t>(work); }

// A for loop steps its counter where no state L is in scope. A NaN there only ends the loop.
struct NoState {};
constexpr NoState L;
inline double checked(NoState /*state*/, double number) { return number; }

// NaN is an error where it arises, so its sign and payload, which differ between processors, are never seen.
#define luai_numadd(L, a, b) checked(L, (a) + (b))
#define luai_numsub(L, a, b) checked(L, (a) - (b))
#define luai_nummul(L, a, b) checked(L, (a) * (b))
#define luai_numdiv(L, a, b) checked(L, (a) / (b))
#define luai_numpow(L, a, b) checked(L, wayfield::lua::whole_pow(a, b))
#define luai_nummod(L, a, b, m)                             \
  {                                                         \
    (m) = checked(L, std::fmod(a, b));                      \
    if ((m) > 0 ? (b) < 0 : (m) < 0 && (b) > 0) (m) += (b); \
  }
#define luai_numunm(L, a) (-(a))
#define luai_numeq(a, b) ((a) == (b))
#define luai_numlt(a, b) ((a) < (b))
#define luai_numle(a, b) ((a) <= (b))
#define luai_numgt(a, b) ((a) > (b))
#define luai_numge(a, b) ((a) >= (b))
#define luai_numisnan(a) ((a) != (a))

// Nothing depends on an address, the time or the locale.
#define luai_makeseed(L) 0U
#define l_randomizePivot() 0U
#undef lua_pointer2str
#define lua_pointer2str(buffer, size, pointer) std::snprintf(buffer, size, "object")
#undef lua_number2strx
#define lua_number2strx(L, buffer, size, format, number) luaL_error(L, "the format %%a is not available")
#undef lua_getlocaledecpoint
#define lua_getlocaledecpoint() '.'
#define strcoll(a, b) (count_work(2 + std::strlen(a) / 16), std::strcmp(a, b))
#define memcmp(a, b, size) (count_work((size) / 16), std::memcmp(a, b, size))

#define LUAI_THROW(L, jump) throw(wayfield::lua::note_error_line(L), (jump))
#define LUAI_TRY(L, jump, action) \
  try {                           \
    action                        \
  } catch (lua_longjmp*) {        \
  }
#define luai_jmpbuf int

// The order matters, so it is kept from the formatter.
// clang-format off
#include <lzio.c>
#include <lctype.c>
#include <lopcodes.c>
#include <lmem.c>
#include <lundump.c>
#include <ldump.c>
#include <lstate.c>
#include <llex.c>
#include <lcode.c>
#include <lparser.c>
#include <ldebug.c>
#include <lfunc.c>
// The compiler folds constants through this file. It leaves a NaN unfolded, to be found at its line.
#define checked(L, number) (number)
#include <lobject.c>
#undef checked
#include <ltm.c>
#include <lstring.c>
#include <ldo.c>

// When the collector runs depends on the size of a pointer, so there are no weak tables and no finalisers.
#pragma push_macro("gfasttm")
#undef gfasttm
#define gfasttm(global, table, event) static_cast<const TValue*>(nullptr)
#include <lgc.c>
#pragma pop_macro("gfasttm")

// A walk along colliding keys or over empty slots counts.
#pragma push_macro("gnext")
#pragma push_macro("isempty")
#undef gnext
#undef isempty
#define gnext(node) (count_work(1), (node)->u.next)
#define isempty(value) (ttisnil(value) && (count_work(1), true))
#define luaH_getn length_by_layout
#include <ltable.c>
#undef luaH_getn
#pragma pop_macro("isempty")
#pragma pop_macro("gnext")

// Lua's own # may give any border of a table with holes, by its layout. This one depends on the contents alone.
lua_Unsigned luaH_getn(Table* table) {
  const auto has = [table](lua_Unsigned index) { return !isempty(luaH_getint(table, l_castU2S(index))); };
  lua_Unsigned present = 0;
  lua_Unsigned absent = 1;
  for (; absent < lua_Unsigned{1} << 62U && has(absent); absent *= 2) present = absent;
  while (absent - present > 1) {
    const lua_Unsigned middle = present + (absent - present) / 2;
    (has(middle) ? present : absent) = middle;
  }
  return present;
}

// So do a chain of metatables, and a long list of arguments.
#undef fasttm
#define fasttm(L, table, event) (count_work(1), gfasttm(G(L), table, event))
#define luaT_getvarargs(L, call, where, wanted) (count_work((call)->u.l.nextraargs), luaT_getvarargs(L, call, where, wanted))
// Lua calls this before each instruction, because a hook is set. Counting here is much quicker than in the hook.
#define luaG_traceexec(L, pc) \
  (ci->u.l.savedpc = (pc) + 1, --wayfield::lua::work_left >= 0 || ((L)->top.p = ci->top.p, wayfield::lua::spend(L, 0), true))
#include <lvm.c>
#include <lapi.c>

// The libraries' loops over a table count too, and they see no address.
#define lua_geti(L, index, key) (wayfield::lua::spend(L, 3), lua_geti(L, index, key))
#define lua_topointer(L, index) static_cast<const void*>(nullptr)
#include <lauxlib.c>
#include <lbaselib.c>
#include <lstrlib.c>
#include <ltablib.c>

#define lua_pushnumber(L, number) lua_pushnumber(L, checked(L, number))
#define exp wayfield::portable::exp
#define log wayfield::lua::whole_log
#define log2 wayfield::lua::whole_log2
#define log10 wayfield::lua::whole_log10
#define sin wayfield::lua::whole_sin
#define cos wayfield::lua::whole_cos
#define tan wayfield::lua::whole_tan
#define asin wayfield::lua::whole_asin
#define acos wayfield::lua::whole_acos
#define atan2 wayfield::lua::whole_atan2
#define time(unused) 0
#include <lmathlib.c>
// clang-format on

namespace wayfield::lua {
namespace {

void add_name_uses(const Proto& code, std::vector<NameUse>& uses) {
  const auto follows_function = [&](int at) { return at > 0 && GET_OPCODE(code.code[at - 1]) == OP_CLOSURE; };
  for (int at = 0; at < code.sizecode; ++at) {
    const Instruction step = code.code[at];
    const bool reads = GET_OPCODE(step) == OP_GETTABUP;
    if (!reads && GET_OPCODE(step) != OP_SETTABUP) continue;
    if (std::strcmp(upvalname(&code, reads ? GETARG_B(step) : GETARG_A(step)), LUA_ENV) != 0) continue;
    uses.push_back({reads                  ? NameUse::reads_global
                    : follows_function(at) ? NameUse::defines_global_function
                                           : NameUse::sets_global,
                    getstr(tsvalue(&code.k[reads ? GETARG_C(step) : GETARG_B(step)])),
                    luaG_getfuncline(&code, at)});
  }
  for (int i = 0; i < code.sizep; ++i) add_name_uses(*code.p[i], uses);
  for (int i = 0; i < code.sizelocvars && code.linedefined == 0; ++i) {
    const LocVar& local = code.locvars[i];
    const auto shares_it = [&](const Proto* inner) {
      return std::any_of(inner->upvalues, inner->upvalues + inner->sizeupvalues,
                         [&](const Upvaldesc& each) { return each.name == local.varname; });
    };
    if (follows_function(local.startpc) && std::none_of(code.p, code.p + code.sizep, shares_it))
      uses.push_back({NameUse::defines_unshared_local_function, getstr(local.varname),
                      code.p[GETARG_Bx(code.code[local.startpc - 1])]->linedefined});
  }
}

}  // namespace

std::vector<NameUse> name_uses(lua_State* state) {
  std::vector<NameUse> uses;
  add_name_uses(*getproto(s2v(state->top.p - 1)), uses);
  return uses;
}

// Lua keeps a finished call's frame for the next one. After a tail call, it points into another function.
int return_line(lua_State* state) {
  if (!ttisLclosure(s2v(state->top.p - 1))) return 0;
  const Proto& code = *getproto(s2v(state->top.p - 1));
  const CallInfo* finished = state->ci->next;
  for (int at = 0; at < code.sizecode && finished != nullptr; ++at) {
    if (finished->u.l.savedpc == code.code + at + 1) return luaG_getfuncline(&code, at);
  }
  return code.linedefined;
}

}  // namespace wayfield::lua
