// Routines with real names that do nothing but record how they were called.
#include "recorder.h"

#include <algorithm>
#include <stdexcept>

#include "services/entry.h"

Record starlet$record;

namespace starlet {

std::uintptr_t CallWithHooks(std::string_view name, const std::uint64_t* list,
                             std::uintptr_t (*perform)(const std::uint64_t*)) {
  const std::uintptr_t status = perform(list);
  auto& finish = starlet$record.finish;
  finish = {{}, static_cast<unsigned>(list[0]), static_cast<unsigned>(status), open_scopes};
  name.copy(finish.name, sizeof finish.name - 1);
  return status;
}

namespace {

void Note(std::size_t count, std::span<const std::uint64_t> words) {
  starlet$record = {{}, static_cast<unsigned>(count), open_scopes};
  std::copy(words.begin(), words.end(), starlet$record.words);
}

Status NoteAll(Arguments arguments) {
  Note(arguments.count(), arguments.words());
  return kNormal;
}
STARLET_ROUTINE(sys$creprc, NoteAll);
STARLET_ROUTINE(sys$process_affinity, NoteAll);
STARLET_ROUTINE(sys$free_user_capability, NoteAll);
STARLET_ROUTINE(sys$hiber, NoteAll);
STARLET_ROUTINE(sys$fao, NoteAll);
STARLET_ROUTINE(lib$getsyi, NoteAll);
STARLET_ROUTINE(lib$init_timer, NoteAll);
STARLET_ROUTINE(str$concat, NoteAll);

void NoteRest(Status /*condition*/, Arguments rest) {
  Note(rest.count(), rest.words());
  errno = EDOM;
}
STARLET_ROUTINE(lib$signal, NoteRest);

enum class Channel : std::uint16_t {};

Status NoteConverted(std::int32_t number, Channel channel, bool flag, Caller<int> reference,
                     Descriptor text, const char* pointer, std::uint64_t quadword) {
  const std::uint64_t words[] = {static_cast<std::uint64_t>(number),
                                 static_cast<std::uint64_t>(channel),
                                 flag,
                                 static_cast<std::uint64_t>(reference.address()),
                                 static_cast<std::uint64_t>(text.address()),
                                 reinterpret_cast<std::uintptr_t>(pointer),
                                 quadword};
  Note(std::size(words), words);
  return kWasSet;
}
STARLET_ROUTINE(sys$qio, NoteConverted);

int Negate(int number) { return -number; }
STARLET_ROUTINE(str$compare, Negate);

void* Echo(void* pointer) { return pointer; }
STARLET_ROUTINE(lib$establish, Echo);

void CallBack(void (*routine)()) { routine(); }
STARLET_ROUTINE(sys$cmkrnl, CallBack);

Status Throw(int what) {
  if (what == kThrowBadAlloc) throw std::bad_alloc();
  throw std::logic_error("a fault in the library");
}
STARLET_ROUTINE(sys$setprn, Throw);
STARLET_ROUTINE(lib$put_output, Throw);
STARLET_ROUTINE(str$upcase, Throw);

}  // namespace
}  // namespace starlet
