// SET TERMINAL and SHOW TERMINAL.
#include <dvidef.h>
#include <efndef.h>
#include <iodef.h>
#include <tt2def.h>
#include <ttdef.h>

#include <gsl/util>

#include "dcl/session/session.h"
#include "model/terminal.h"

namespace starlet::dcl {
namespace {

constexpr auto kBasic = &TerminalCharacteristics::basic;
constexpr auto kExtended = &TerminalCharacteristics::extended;

struct TerminalSwitch {
  std::string_view qualifier;
  std::string_view label;  // Empty for one that is the opposite of another.
  std::uint32_t TerminalCharacteristics::*word;
  std::uint32_t bit;
  bool inverted = false;

  bool IsOn(const TerminalCharacteristics& all) const {
    return ((all.*word & bit) != 0) != inverted;
  }
  void Turn(TerminalCharacteristics& all, bool on) const {
    all.*word = on != inverted ? all.*word | bit : all.*word & ~bit;
  }
};

constexpr TerminalSwitch kTerminalSwitches[] = {
    {"ADVANCED_VIDEO", "Advanced_video", kExtended, TT2$M_AVO},
    {"ALTYPEAHD", "Altypeahd", kExtended, TT2$M_ALTYPEAHD},
    {"ANSI_CRT", "ANSI_CRT", kExtended, TT2$M_ANSICRT},
    {"APPLICATION_KEYPAD", "Application keypad", kExtended, TT2$M_APP_KEYPAD},
    {"BROADCAST", "Broadcast", kBasic, TT$M_NOBRDCST, true},
    {"DEC_CRT", "DEC_CRT", kExtended, TT2$M_DECCRT},
    {"ECHO", "Echo", kBasic, TT$M_NOECHO, true},
    {"EDIT_MODE", "Edit_mode", kExtended, TT2$M_EDIT},
    {"EIGHT_BIT", "Eightbit", kBasic, TT$M_EIGHTBIT},
    {"ESCAPE", "Escape", kBasic, TT$M_ESCAPE},
    {"FORM", "Form", kBasic, TT$M_MECHFORM},
    {"HOSTSYNC", "Hostsync", kBasic, TT$M_HOSTSYNC},
    {"INSERT", "Insert editing", kExtended, TT2$M_INSERT},
    {"LINE_EDITING", "Line Editing", kExtended, TT2$M_EDITING},
    {"LOWERCASE", "Lowercase", kBasic, TT$M_LOWER},
    {"PASTHRU", "Pasthru", kExtended, TT2$M_PASTHRU},
    {"REGIS", "Regis", kExtended, TT2$M_REGIS},
    {"SCOPE", "Scope", kBasic, TT$M_SCOPE},
    {"SIXEL_GRAPHICS", "SIXEL Graphics", kExtended, TT2$M_SIXEL},
    {"TAB", "Tab", kBasic, TT$M_MECHTAB},
    {"TTSYNC", "TTsync", kBasic, TT$M_TTSYNC},
    {"TYPE_AHEAD", "Type_ahead", kBasic, TT$M_NOTYPEAHD, true},
    {"WRAP", "Wrap", kBasic, TT$M_WRAP},
    {"HARDCOPY", "", kBasic, TT$M_SCOPE, true},
    {"NUMERIC_KEYPAD", "", kExtended, TT2$M_APP_KEYPAD, true},
    {"OVERSTRIKE", "", kExtended, TT2$M_INSERT, true},
    {"UPPERCASE", "", kBasic, TT$M_LOWER, true},
};

struct TerminalType {
  std::string_view name;
  std::uint8_t code;
  std::uint32_t abilities;
};

constexpr std::uint32_t kVt100 = TT2$M_ANSICRT | TT2$M_DECCRT | TT2$M_AVO | TT2$M_EDIT;
constexpr std::uint32_t kVt200 = kVt100 | TT2$M_DECCRT2;
constexpr std::uint32_t kVt400 = kVt200 | TT2$M_DECCRT3 | TT2$M_DECCRT4;
constexpr TerminalType kTerminalTypes[] = {
    {"UNKNOWN", TT$_UNKNOWN, 0},
    {"VT52", TT$_VT52, 0},
    {"VT100", TT$_VT100, kVt100},
    {"VT102", TT$_VT102, kVt100},
    {"VT200_SERIES", TT$_VT200_SERIES, kVt200},
    {"VT300_SERIES", TT$_VT300_SERIES, kVt200 | TT2$M_DECCRT3},
    {"VT400_SERIES", TT$_VT400_SERIES, kVt400},
    {"VT500_SERIES", TT$_VT500_SERIES, kVt400}};

std::string TerminalNamedBy(const Command& command) {
  return command.HasParameter(0) ? command.Parameter(0) : "SYS$COMMAND";
}

void SenseOrSet(const Command& command, std::uint32_t function,
                TerminalCharacteristics& characteristics) {
  const std::string device = TerminalNamedBy(command);
  std::uint16_t channel = 0, iosb[4] = {};
  Check(sys$assign(Described(device).get(), &channel));
  const auto deassign = gsl::finally([&] { sys$dassgn(channel); });
  if (Check(DeviceItem(DVI$_TRM, device)).number() == 0) {
    throw Failure{.status = cld::WithSeverity(SS$_ILLIOFUNC, STS$K_WARNING),
                  .heading = "%DCL-W-NOTTERM, " + device + " is not a terminal"};
  }
  Check(sys$qiow(EFN$C_ENF, channel, function, iosb, nullptr, 0, &characteristics,
                 sizeof characteristics));
  Check(Status{iosb[0]});
}

Outcome SetTerminal(Session& session, const Command& command) {
  TerminalCharacteristics wanted;
  SenseOrSet(command, IO$_SENSEMODE, wanted);
  for (const TerminalType& type : kTerminalTypes) {
    if (type.name != command.Text("DEVICE_TYPE")) continue;
    wanted.type = type.code;
    wanted.extended = (wanted.extended & ~kVt400) | type.abilities;
  }
  for (const TerminalSwitch& one : kTerminalSwitches) {
    if (command.Mentions(one.qualifier)) one.Turn(wanted, command.Has(one.qualifier));
  }
  wanted.width =
      static_cast<std::uint16_t>(command.Number("WIDTH", wanted.width, 1, kWidestTerminal));
  const std::uint32_t page = command.Number("PAGE", wanted.basic >> TT$V_PAGE, 0, UINT8_MAX);
  wanted.basic = (wanted.basic & ~TT$M_PAGE) | page << TT$V_PAGE;
  SenseOrSet(command, IO$_SETMODE, wanted);
  if (session.terminal) session.terminal->AdoptModes();

  // The keypad's mode is in the terminal itself.
  const bool sets_keypad =
      command.Mentions("APPLICATION_KEYPAD") || command.Mentions("NUMERIC_KEYPAD");
  if (sets_keypad && session.terminal)
    session.terminal->Write((wanted.extended & TT2$M_APP_KEYPAD) != 0 ? "\x1B=" : "\x1B>");
  return kDone;
}

Outcome ShowTerminal(Session& session, const Command& command) {
  TerminalCharacteristics now;
  SenseOrSet(command, IO$_SENSEMODE, now);
  const TerminalType* type = std::ranges::find(kTerminalTypes, now.type, &TerminalType::code);
  session.Print("Terminal: %-12s Device_Type: %-13s Owner: %s",
                Check(DeviceItem(DVI$_DEVNAM, TerminalNamedBy(command))).text(),
                type != std::end(kTerminalTypes) ? type->name : "UNKNOWN",
                OwnItem(JPI$_PRCNAM).text());
  session.Print("\n   Width: %3d      Page: %3d\n\nTerminal Characteristics:", now.width,
                now.basic >> TT$V_PAGE);
  constexpr std::size_t kColumn = 22, kLine = 3 * kColumn;
  std::string line;
  for (const TerminalSwitch& one : kTerminalSwitches) {
    if (one.label.empty()) continue;
    line += absl::StrFormat("%-*s", kColumn, (one.IsOn(now) ? "" : "No ") + std::string(one.label));
    if (line.size() >= kLine) session.Print("   %s", TrimTrailingBlanks(std::exchange(line, "")));
  }
  if (!line.empty()) session.Print("   %s", TrimTrailingBlanks(line));
  return kDone;
}

}  // namespace

void AddTerminalCommands(Session& session) {
  session.dcl.Add(
      session, Commands{{"SET TERMINAL", SetTerminal}, {"SHOW TERMINAL", Utility<ShowTerminal>}});
}

}  // namespace starlet::dcl
