#include "dcl/session/terminal.h"

#include <histedit.h>
#include <rmsdef.h>
#include <sys/ttydefaults.h>

#include <algorithm>
#include <clocale>
#include <cwchar>
#include <utility>

#include "dcl/language/interpreter.h"
#include "dcl/session/streams.h"

namespace starlet::dcl {
namespace {

constexpr int kRecalledLines = 254;
constexpr std::size_t kLongestKeySequence = 8;

}  // namespace

Terminal::Terminal(Events& events, Completer completer)
    : events_(events),
      completer_(std::move(completer)),
      found_group_(tcgetpgrp(kInput)),
      output_(fdopen(Duplicate(isatty(kOutput) ? kOutput : kInput).Release(), "w")),
      history_(history_init()) {
  if (output_ == nullptr) Fail(RMS$_WER);
  tcdrain(kInput);  // A background job stops here, until its shell gives it the terminal.
  // In a group of its own, so that the control keys do not reach the program that started it.
  events_.WatchControlKeys();
  setpgid(0, 0);
  tcgetattr(kInput, &found_modes_);
  own_modes_ = found_modes_;
  own_modes_.c_cc[VSUSP] = CTRL('Y');
  own_modes_.c_cc[VQUIT] = CTRL('T');
  own_modes_.c_lflag |= NOFLSH;
  Claim();

  if (std::setlocale(LC_CTYPE, "") == nullptr || MB_CUR_MAX == 1)
    std::setlocale(LC_CTYPE, "C.UTF-8");
  HistEvent event;
  history(history_, &event, H_SETSIZE, kRecalledLines);
  history(history_, &event, H_SETUNIQUE, 1);
  editor_ = el_init("dcl", stdin, output_, output_);
  el_set(editor_, EL_CLIENTDATA, this);
  el_set(editor_, EL_EDITOR, "emacs");
  el_set(editor_, EL_PROMPT, Prompt);
  el_set(editor_, EL_HIST, history, history_);
  el_wset(editor_, EL_GETCFN, GetCharacter);
  el_set(editor_, EL_ADDFN, "dcl-complete", "Complete a verb, qualifier or keyword", Complete);
  el_set(editor_, EL_ADDFN, "dcl-key", "Type what DEFINE/KEY has said", TypeForKey);
  el_set(editor_, EL_BIND, "^I", "dcl-complete", nullptr);
  el_set(editor_, EL_SETTY, "-d", "-susp", nullptr);
  el_source(editor_, nullptr);
}

Terminal::~Terminal() {
  el_end(editor_);
  history_end(history_);
  std::fclose(output_);
  tcsetattr(kInput, TCSADRAIN, &found_modes_);
  if (tcgetpgrp(kInput) == getpgrp()) tcsetpgrp(kInput, found_group_);
}

void Terminal::Claim() {
  tcsetpgrp(kInput, getpgrp());
  tcsetattr(kInput, TCSADRAIN, &own_modes_);
}

std::optional<std::string> Terminal::ReadLine(const std::string& prompt, Deadline deadline) {
  Claim();
  prompt_ = prompt;
  deadline_ = deadline;
  ending_ = Ending::kLine;
  written_ = false;
  el_resize(editor_);
  // The editor would change modes only after its prompt, and Linux loses a Ctrl/D typed between.
  const bool echoes = (own_modes_.c_lflag & ECHO) != 0;
  if (echoes) el_set(editor_, EL_PREP_TERM, 1);
  int length = 0;
  std::string unseen;
  const char* const typed = echoes ? el_gets(editor_, &length) : ReadUnseen(unseen);
  Claim();
  if (ending_ == Ending::kInterrupt) {
    Write("\n Interrupt \n\n");
    throw Interrupt{};
  }
  if (typed == nullptr || ending_ == Ending::kTimeout) {
    Write("\n");
    if (ending_ == Ending::kTimeout) Fail(RMS$_TMO);
    return std::nullopt;
  }
  std::string line = echoes ? std::string(typed, length) : unseen;
  while (line.ends_with('\n') || line.ends_with('\r')) line.pop_back();
  if (HistEvent event; echoes && !TrimBlanks(line).empty())
    history(history_, &event, H_ENTER, line.c_str());
  return line;
}

void Terminal::Write(std::string_view text) {
  std::fwrite(text.data(), 1, text.size(), output_);
  std::fflush(output_);
  written_ = true;
}

Terminal& Terminal::Of(editline* editor) {
  void* terminal = nullptr;
  el_get(editor, EL_CLIENTDATA, &terminal);
  return *static_cast<Terminal*>(terminal);
}

// The editor would show what is typed, so Linux edits the line.
const char* Terminal::ReadUnseen(std::string& line) {
  Write(prompt_);
  for (int byte = 0; (byte = NextByte()) != '\n' && byte != '\r'; line += static_cast<char>(byte)) {
    if (byte == EOF) return nullptr;
  }
  Write("\n");
  return line.c_str();
}

char* Terminal::Prompt(editline* editor) { return Of(editor).prompt_.data(); }

// The editor has modes of its own, in which a control key may come as a signal or as a byte.
int Terminal::NextByte() {
  for (;;) {
    std::fflush(output_);
    unsigned char byte = 0;
    const bool readable = events_.Wait(kInput, deadline_);
    const bool signalled = events_.TakeKey() != Events::Key::kNone;
    if (readable && !signalled && read(kInput, &byte, 1) != 1) return EOF;
    if (signalled || (byte == CTRL('Y') && events_.IsEnabled(LIB$M_CLI_CTRLY))) {
      ending_ = Ending::kInterrupt;
      return EOF;
    }
    if (readable && byte != CTRL('T')) return byte;
    if (readable && events_.IsEnabled(LIB$M_CLI_CTRLT)) events_.on_control_t();
    if (deadline_ && std::chrono::steady_clock::now() >= *deadline_) {
      ending_ = Ending::kTimeout;
      return EOF;
    }
    if (written_.exchange(false)) el_set(editor_, EL_REFRESH);
  }
}

int Terminal::GetCharacter(editline* editor, wchar_t* character) {
  constexpr auto kIncomplete = static_cast<std::size_t>(-2);
  constexpr auto kInvalid = static_cast<std::size_t>(-1);
  for (std::mbstate_t state{};;) {
    const int next = Of(editor).NextByte();
    if (next == EOF) return 0;
    const char byte = static_cast<char>(next);
    std::string& recent = Of(editor).since_escape_;
    recent = byte == '\x1B' ? "" : recent.substr(0, kLongestKeySequence) + byte;
    const std::size_t result = std::mbrtowc(character, &byte, 1, &state);
    if (result == kInvalid) *character = next;
    if (result != kIncomplete) return 1;
  }
}

unsigned char Terminal::Complete(editline* editor, int /*key*/) {
  Terminal& self = Of(editor);
  const LineInfo* info = el_line(editor);
  const std::string_view line(info->buffer, info->cursor);
  const std::vector<std::string> names = self.completer_(line);
  if (names.empty()) return CC_ERROR;

  // The names are sorted, so the first and the last share what they all share.
  const std::string& first = names.front();
  const std::string shared(
      first.begin(),
      std::mismatch(first.begin(), first.end(), names.back().begin(), names.back().end()).first);
  const auto typed = std::find_if_not(line.rbegin(), line.rend(), IsNameCharacter) - line.rbegin();
  if (names.size() == 1 || std::ssize(shared) > typed) {
    el_deletestr(editor, static_cast<int>(typed));
    el_insertstr(editor, shared.c_str());
    return CC_REFRESH;
  }
  std::string list = "\n";
  for (const std::string& name : names) list += name + "  ";
  self.Write(list + "\n");
  return CC_REDISPLAY;
}

void Terminal::BindKey(std::string_view sequence) {
  el_set(editor_, EL_BIND, ("\\e" + std::string(sequence)).c_str(), "dcl-key", nullptr);
}

unsigned char Terminal::TypeForKey(editline* editor, int /*key*/) {
  Terminal& self = Of(editor);
  const std::optional<protocol::KeyDefinition> key = self.on_key(self.since_escape_);
  if (!key) return CC_ERROR;
  const LineInfoW* line = el_wline(editor);
  if (key->erases || key->terminates)
    el_cursor(editor, static_cast<int>(line->lastchar - line->cursor));
  if (key->erases) el_deletestr(editor, static_cast<int>(line->lastchar - line->buffer));
  if (!key->text.empty()) el_insertstr(editor, key->text.c_str());
  if (!key->terminates) return CC_REFRESH;
  const LineInfo* typed = el_line(editor);
  const std::string shown(typed->buffer, typed->lastchar);
  self.Write(key->echoes ? '\r' + self.prompt_ + shown + "\x1B[K\n" : "\n");
  return CC_NEWLINE;
}

}  // namespace starlet::dcl
