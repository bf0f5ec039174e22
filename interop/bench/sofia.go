//go:build sofia

package main

/*
#cgo pkg-config: sofia-sip-ua
#include <stdlib.h>
#include <string.h>
#include <sofia-sip/soa.h>
#include <sofia-sip/soa_tag.h>
#include <sofia-sip/su_tag.h>
#include <sofia-sip/su_wait.h>

// Without an address, soa would list the machine's interfaces for every answer.
static soa_session_t *prepare(su_root_t *root, char const *local) {
	soa_session_t *prepared = soa_create(NULL, root, NULL);
	if (prepared && soa_set_params(prepared, SOATAG_USER_SDP_STR(local), SOATAG_AF(SOA_AF_IP4_ONLY),
			SOATAG_ADDRESS("192.0.2.10"), TAG_END()) < 0) {
		soa_destroy(prepared);
		return NULL;
	}
	return prepared;
}

// answer clones the prepared session for each offer, as sofia-sip's own user agent
// does for each call. It returns a copy of the last answer, or NULL.
static char *answer(su_root_t *root, soa_session_t *prepared, char const *offer, long n) {
	char *last = NULL;
	issize_t size = strlen(offer);
	for (int ok = 1; ok && n > 0; n--) {
		char const *text = NULL;
		soa_session_t *call = soa_clone(prepared, root, NULL);
		// A clone answers with a single codec, whatever its parent was told.
		ok = call && soa_set_params(call, SOATAG_RTP_SELECT(SOA_RTP_SELECT_COMMON), TAG_END()) > 0 &&
			soa_set_remote_sdp(call, NULL, offer, size) > 0 && soa_generate_answer(call, NULL) == 0 &&
			soa_get_local_sdp(call, NULL, &text, NULL) > 0;
		if (ok && n == 1)
			last = strdup(text);
		soa_destroy(call);
	}
	return last;
}
*/
import "C"

import (
	"errors"
	"runtime"
	"unsafe"
)

// sofia loops in C, so that the cost of a cgo call is not charged to it.
func sofia(local, offer []byte) loop {
	return func(n int, t timer) ([]byte, error) {
		t.StopTimer()
		cLocal, cOffer := C.CString(string(local)), C.CString(string(offer))
		defer C.free(unsafe.Pointer(cLocal))
		defer C.free(unsafe.Pointer(cOffer))
		// A root belongs to the thread that made it.
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		C.su_init()
		defer C.su_deinit()
		root := C.su_root_create(nil)
		defer C.su_root_destroy(root)
		prepared := C.prepare(root, cLocal)
		if prepared == nil {
			return nil, errors.New("soa refuses the local description")
		}
		defer C.soa_destroy(prepared)
		t.StartTimer()
		text := C.answer(root, prepared, cOffer, C.long(n))
		t.StopTimer()
		if text == nil {
			return nil, errors.New("soa gives no answer")
		}
		defer C.free(unsafe.Pointer(text))
		return []byte(C.GoString(text)), nil
	}
}
