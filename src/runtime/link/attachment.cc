#include "runtime/link/attachment.h"

#include <pthread.h>
#include <statedef.h>
#include <unistd.h>

#include "os/proc.h"
#include "protocol/transport/connection.h"
#include "runtime/asts/completion.h"
#include "runtime/asts/interrupts.h"
#include "runtime/asts/pursuit.h"
#include "runtime/asts/wait.h"
#include "runtime/calls/service_scope.h"
#include "runtime/image/image_exit.h"
#include "runtime/image/image_local.h"
#include "runtime/link/events.h"
#include "runtime/link/launcher_client.h"
#include "runtime/link/shared_pages.h"

namespace starlet {
namespace {

// How often one request may find that the executive has died.
constexpr int kMostAttempts = 16;

// Most images make fewer requests than this, and are spared the cost of trays.
constexpr std::uint64_t kRequestsBeforeTrays = 32;

constinit protocol::Client client_kind = protocol::Client::kProgram;

struct Link {
  protocol::Connection connection;
  std::optional<protocol::SystemDirectory> directory;
  os::KeptFd page;
  std::uint64_t instance = 0;
  std::uint32_t sequence = 0;
  std::uint64_t requests = 0;  // On this connection.
};
constinit ImageLocal<Link> link_to_system;

void Prepare() {
  [[maybe_unused]] static const int once = [] {
    CatchInterrupts();
    CatchExit();
    return pthread_atfork(nullptr, nullptr, [] {
      Detach();
      DisownEarlierGenerations();
    });
  }();
}

void Take(const protocol::Delivery& delivery) {
  std::uint32_t number = delivery.first_event;
  for (const Event& event : delivery.events) {
    if (IsAfter(number, Page().events_taken)) {
      ActOn(event);
      Page().events_taken = number;
    }
    ++number;
  }
  if (!delivery.events.empty()) Ring();
}

bool HasEvents() { return IsAfter(Page().events_posted, Page().events_taken); }

Result<protocol::Delivery> SayHello(Link& link) {
  const protocol::Hello hello{
      .pid = os::PidOf(getpid()), .client = client_kind, .instance = link.instance};
  const auto open = [&] {
    return link.connection.Open(*link.directory, hello, protocol::Connection::IfAbsent::kStart,
                                link.page.checked());
  };
  if (link.page.Check() >= 0) return open();

  // The program has closed the page's descriptor. An executive that has the page needs none.
  if (attachment::attached) {
    Result<protocol::Delivery> delivery = open();
    if (delivery.status() != kBadParam) return delivery;
  }
  link.page = TRY(ShareImagePage());
  return open();
}

Status Connect(Link& link) {
  Prepare();
  if (link.instance == 0) link.instance = static_cast<std::uint64_t>(Uptime().count());
  if (!link.directory) link.directory = protocol::SystemDirectory::Chosen();
  const protocol::Delivery delivery = TRY(SayHello(link));
  link.requests = 0;
  const Status mapped = MapView(*link.directory);
  if (!mapped.ok()) link.connection.Close();
  TRY(mapped);
  attachment::attached = true;
  ++attachment::greetings;
  if (!TRY(protocol::DecodeAnswer<protocol::Hello>(*delivery.answer)).resumed) {
    ++attachment::joinings;
    AbandonRequests();
  }
  Take(delivery);
  return kNormal;
}

// When its system is stopped, an image carries on as an ordinary Linux process.
void LetGoIfReleased(Link& link) {
  if (Page().released == 0 || !attachment::attached) return;
  attachment::attached = false;
  link.connection.Close();
  link.directory.reset();
  AbandonRequests();
  DismissLauncher();
}

// While one lives, the executive need not signal the image.
class Attention {
 public:
  Attention() { ++Page().attentive; }
  Attention(const Attention&) = delete;
  Attention& operator=(const Attention&) = delete;
  ~Attention() {
    --Page().attentive;
    if (HasEvents()) interrupt_state.deferred = true;
  }
};

Result<protocol::Answer> Ask(std::string_view request, int attached = -1) {
  TRY(Attach());
  Link& link = *link_to_system;
  const Attention attention;
  if (link.requests < kRequestsBeforeTrays && ++link.requests == kRequestsBeforeTrays) {
    const os::Fd file = protocol::MakeTrayFile();
    if (file && TRY(Ask(protocol::EncodeRequest(protocol::OfferTrays{}), file.get())).status.ok()) {
      link.connection.UseTrays(file.get());
      // The offer may have been made on a new connection, which must not get a second.
      link.requests = kRequestsBeforeTrays;
    }
  }
  if (++link.sequence == 0) ++link.sequence;
  const protocol::Envelope envelope{link.sequence, ThisThread(), CurrentMode(),
                                    Page().no_resource_wait == 0};
  for (int attempt = 0; attempt < kMostAttempts; ++attempt) {
    LetGoIfReleased(link);
    if (!link.connection.is_open()) TRY(Connect(link));
    if (!link.connection.Send(envelope, request, attached)) continue;
    if (link.connection.sent_by_tray()) LookBeforeNextSleep();
    while (std::optional<protocol::Delivery> delivery =
               link.connection.Receive(os::Blocking::kYes)) {
      Take(*delivery);
      if (delivery->answer) return *std::move(delivery->answer);
    }
  }
  return protocol::kUnreachable;
}

}  // namespace

namespace attachment {

constinit std::atomic<bool> attached = false;
constinit std::atomic<std::uint32_t> joinings = 0;
constinit std::atomic<std::uint32_t> greetings = 0;

Status AttachAnew() {
  const ImageLock lock;
  Link& link = *link_to_system;
  LetGoIfReleased(link);
  if (attached) return kNormal;
  const Attention attention;
  const Status status = Connect(link);
  if (!status.ok()) link.directory.reset();
  return status;
}

protocol::Answer Exchange(const ServiceScope& /*scope*/, std::string_view request,
                          WaitShown shown) {
  for (;;) {
    std::optional<Resource> resource;
    std::uint32_t freed = 0;
    std::optional<Deferral> deferral;
    {
      const ImageLock lock;
      Result<protocol::Answer> answer = Ask(request);
      if (!answer.ok()) return {answer.status()};
      resource = AwaitedResource(answer->status);
      if (answer->status == protocol::kPending) {
        deferral.emplace(protocol::DeferralOf({link_to_system->sequence}));
      } else if (!resource) {
        return *std::move(answer);
      }
      freed = ResourcesFreed();
    }
    if (deferral) return deferral->Await(shown);
    WaitUntil(SCH$C_MWAIT, Number(*resource),
              [freed] { return ResourcesFreed() != freed || !IsAttached(); });
  }
}

Result<os::Fd> ExchangeForFile(const ServiceScope& /*scope*/, std::string_view request) {
  const ImageLock lock;
  const Status status = TRY(Ask(request)).status;
  os::Fd file = link_to_system->connection.TakeEnclosure();
  TRY(status);
  if (!file) return kExQuota;
  return file;
}

}  // namespace attachment

void ActAsLoader() { client_kind = protocol::Client::kLoader; }

void Detach() {
  const AtDepth busy(1);
  attachment::attached = false;
  BlankImagePage();
  link_to_system->connection.Close();
  link_to_system->page = {};
  ForgetPursuit();
  DismissLauncher();
  ForgetImageLocals();
}

std::string SystemPath() {
  const ImageLock lock;
  return link_to_system->directory.value_or(protocol::SystemDirectory::Chosen()).path();
}

void TakeEvents(bool signalled) {
  if (!attachment::attached || !(signalled || HasEvents() || Page().released != 0)) return;
  const ImageLock lock;
  Link& link = *link_to_system;
  LetGoIfReleased(link);
  const Attention attention;
  for (int attempts = 0; attachment::attached && (signalled || HasEvents());) {
    if (!link.connection.is_open() && (++attempts > kMostAttempts || !Connect(link).ok())) {
      Page().events_posted = Page().events_taken.load();  // The next executive will signal.
      return;
    }
    const os::Blocking blocking = HasEvents() ? os::Blocking::kYes : os::Blocking::kNo;
    if (const std::optional<protocol::Delivery> delivery = link.connection.Receive(blocking)) {
      Take(*delivery);
    } else {
      signalled = !link.connection.is_open();
      LetGoIfReleased(link);
    }
  }
}

}  // namespace starlet
