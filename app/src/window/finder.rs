//! Files that are opened from the macOS Finder. They arrive as Apple events, and never as arguments.
#![allow(unsafe_code)]

use std::path::PathBuf;
use std::sync::{Mutex, OnceLock};

use egui::Context;
use objc2::rc::Retained;
use objc2::runtime::NSObject;
use objc2::{AnyThread, define_class, msg_send, sel};
use objc2_foundation::{NSAppleEventDescriptor, NSAppleEventManager, NSNotification, NSNotificationCenter, ns_string};

const CORE_EVENTS: u32 = u32::from_be_bytes(*b"aevt");
const OPEN_DOCUMENTS: u32 = u32::from_be_bytes(*b"odoc");
const DIRECT_OBJECT: u32 = u32::from_be_bytes(*b"----");

static OPENED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
static WINDOW: OnceLock<Context> = OnceLock::new();

define_class!(
    // SAFETY: NSObject asks nothing of a subclass, and this one has no `Drop`.
    #[unsafe(super(NSObject))]
    #[name = "DeltapadOpener"]
    struct Opener;

    impl Opener {
        // AppKit sets its own handler while it launches, and sends the first event right after this notification.
        #[unsafe(method(willFinishLaunching:))]
        fn will_finish_launching(&self, _: &NSNotification) {
            // SAFETY: the selector is the method below, which has the signature of an event handler.
            unsafe {
                NSAppleEventManager::sharedAppleEventManager().setEventHandler_andSelector_forEventClass_andEventID(
                    self,
                    sel!(open:withReply:),
                    CORE_EVENTS,
                    OPEN_DOCUMENTS,
                );
            }
        }

        #[unsafe(method(open:withReply:))]
        fn open(&self, event: &NSAppleEventDescriptor, _: Option<&NSAppleEventDescriptor>) {
            if let (Some(list), Ok(mut opened)) = (event.paramDescriptorForKeyword(DIRECT_OBJECT), OPENED.lock()) {
                let path = |at| list.descriptorAtIndex(at)?.fileURLValue()?.to_file_path();
                opened.extend((1..=list.numberOfItems()).filter_map(path));
            }
            WINDOW.get().into_iter().for_each(Context::request_repaint);
        }
    }
);

/// It must be called before the event loop starts.
pub fn listen() {
    // SAFETY: `init` is NSObject's, and the selector is a method of `Opener` that takes a notification.
    unsafe {
        let opener: Retained<Opener> = msg_send![Opener::alloc(), init];
        NSNotificationCenter::defaultCenter().addObserver_selector_name_object(
            &opener,
            sel!(willFinishLaunching:),
            Some(ns_string!("NSApplicationWillFinishLaunchingNotification")),
            None,
        );
        // Neither the centre nor the event manager keeps it alive.
        std::mem::forget(opener);
    }
}

/// The files that have arrived since the last call.
pub fn take_opened(ctx: &Context) -> Vec<PathBuf> {
    WINDOW.get_or_init(|| ctx.clone());
    OPENED.lock().map(|mut opened| std::mem::take(&mut *opened)).unwrap_or_default()
}
