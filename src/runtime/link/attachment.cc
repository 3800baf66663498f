#include "runtime/link/attachment.h"

#include <fcntl.h>
#include <pthread.h>
#include <statedef.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "os/proc.h"
#include "protocol/transport/connection.h"
#include "runtime/asts/completion.h"
#include "runtime/asts/interrupts.h"
#include "runtime/asts/wait.h"
#include "runtime/calls/service_scope.h"
#include "runtime/image/image_exit.h"
#include "runtime/image/image_local.h"
#include "runtime/link/events.h"
#include "runtime/link/launcher_client.h"

namespace starlet {
namespace {

// How often one request may find that the executive has died.
constexpr int kMostAttempts = 16;

protocol::ImagePage blank_page;
constinit protocol::Client client_kind = protocol::Client::kProgram;

struct Link {
  protocol::Connection connection;
  std::optional<protocol::SystemDirectory> directory;
  os::Fd page;
  ino64_t page_inode = 0;
  std::uint64_t instance = 0;
  std::uint32_t sequence = 0;
};
constinit ImageLocal<Link> link_to_system;

// A page that has an address keeps it, because other threads may be looking at it.
void* MapAt(const void* address, std::size_t size, int protection, int flags, int fd) {
  void* mapped = mmap(const_cast<void*>(address), size, protection,
                      flags | (address != nullptr ? MAP_FIXED : 0), fd, 0);
  return mapped == MAP_FAILED ? nullptr : mapped;
}

bool MapImagePage(int flags, int fd) {
  const protocol::ImagePage* page = attachment::page;
  void* mapped =
      MapAt(page == &blank_page ? nullptr : page, sizeof *page, PROT_READ | PROT_WRITE, flags, fd);
  if (mapped != nullptr) attachment::page = static_cast<protocol::ImagePage*>(mapped);
  return mapped != nullptr;
}

ino64_t InodeOf(const os::Fd& file) {
  struct stat64 about {};
  return fstat64(file.get(), &about) == 0 ? about.st_ino : 0;
}

// A program that closes every descriptor, as a daemon does, gets a new page with the old contents.
Status MakePage(Link& link) {
  if (link.page && InodeOf(link.page) == link.page_inode) return kNormal;
  if (link.page.Release() >= 0) DismissLauncher();
  [[maybe_unused]] static const int once = [] {
    CatchInterrupts();
    CatchExit();
    return pthread_atfork(nullptr, nullptr, [] {
      Detach();
      DisownEarlierGenerations();
    });
  }();
  os::Fd page = os::SetAside(os::Fd(memfd_create("starlet", MFD_CLOEXEC | MFD_ALLOW_SEALING)));
  if (!page) return kExQuota;
  if (!os::WriteAll(page.get(), {reinterpret_cast<const char*>(&Page()), sizeof Page()}) ||
      fcntl(page.get(), F_ADD_SEALS, F_SEAL_SHRINK) != 0 || !MapImagePage(MAP_SHARED, page.get())) {
    return kInsfMem;
  }
  link.page_inode = InodeOf(page);
  link.page = std::move(page);
  link.instance = static_cast<std::uint64_t>(Uptime().count());
  return kNormal;
}

Status MapView(const protocol::SystemDirectory& directory) {
  const os::Fd file = os::Open(directory.view(), O_RDONLY);
  void* mapped = MapAt(attachment::view, sizeof(protocol::View), PROT_READ, MAP_SHARED, file.get());
  if (mapped == nullptr) return kInsfMem;
  madvise(mapped, sizeof(protocol::View), MADV_RANDOM);
  attachment::view = static_cast<const protocol::View*>(mapped);
  return kNormal;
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

Status Connect(Link& link) {
  TRY(MakePage(link));
  if (!link.directory) link.directory = protocol::SystemDirectory::Chosen();
  const protocol::Hello hello{
      .pid = os::PidOf(getpid()), .client = client_kind, .instance = link.instance};
  const protocol::Delivery delivery = TRY(link.connection.Open(
      *link.directory, hello, protocol::Connection::IfAbsent::kStart, link.page.get()));
  const Status mapped = MapView(*link.directory);
  if (!mapped.ok()) link.connection.Close();
  TRY(mapped);
  attachment::attached = true;
  if (!TRY(protocol::DecodeAnswer<protocol::Hello>(*delivery.answer)).resumed) AbandonRequests();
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

Result<protocol::Answer> Ask(std::string_view request) {
  TRY(Attach());
  Link& link = *link_to_system;
  const Attention attention;
  if (++link.sequence == 0) ++link.sequence;
  const protocol::Envelope envelope{link.sequence, ThisThread(), CurrentMode(),
                                    Page().no_resource_wait == 0};
  for (int attempt = 0; attempt < kMostAttempts; ++attempt) {
    LetGoIfReleased(link);
    if (!link.connection.is_open()) TRY(Connect(link));
    if (!link.connection.Send(envelope, request)) continue;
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
constinit std::atomic<protocol::ImagePage*> page = &blank_page;
constinit const protocol::View* view = nullptr;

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

protocol::Answer Exchange(const ServiceScope& /*scope*/, std::string_view request) {
  for (;;) {
    std::optional<Resource> resource;
    std::uint32_t freed = 0;
    {
      const ImageLock lock;
      Result<protocol::Answer> answer = Ask(request);
      if (!answer.ok()) return {answer.status()};
      resource = AwaitedResource(answer->status);
      if (!resource) return *std::move(answer);
      freed = ResourcesFreed();
    }
    WaitUntil(SCH$C_MWAIT, Number(*resource),
              [freed] { return ResourcesFreed() != freed || !IsAttached(); });
  }
}

}  // namespace attachment

void ActAsLoader() { client_kind = protocol::Client::kLoader; }

void Detach() {
  const AtDepth busy(1);
  attachment::attached = false;
  if (attachment::page != &blank_page) MapImagePage(MAP_PRIVATE | MAP_ANONYMOUS, -1);
  link_to_system->connection.Close();
  link_to_system->page = {};
  ForgetRetryTimer();
  ForgetImageLocals();
  DismissLauncher();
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
