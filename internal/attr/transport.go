package attr

import (
	"encoding/base64"
	"errors"
	"fmt"
	"strings"

	"github.com/sdpneg/sdpneg/internal/ascii"
)

// Proto says which layers the proto of an m= line has.
type Proto struct {
	RTP, SRTP, TCP, SCTP bool
	// TLS is set for TLS and DTLS.
	TLS bool
}

// ParseProto reads a proto in any letter case.
func ParseProto(text string) (p Proto) {
	for text != "" {
		var part string
		part, text, _ = ascii.Cut(text, '/')
		is := func(name string) bool { return ascii.EqualFold(part, name) }
		p.RTP = p.RTP || is("RTP")
		p.SRTP = p.SRTP || is("SAVP") || is("SAVPF")
		p.TCP = p.TCP || is("TCP")
		p.SCTP = p.SCTP || is("SCTP")
		p.TLS = p.TLS || is("TLS") || is("DTLS")
	}
	return p
}

// Secure reports whether the proto needs keys or a certificate.
func (p Proto) Secure() bool { return p.SRTP || p.TLS }

// digestSizes is in bytes, by hash function (RFC 8122 §5).
var digestSizes = map[string]int{"md2": 16, "md5": 16, "sha-1": 20, "sha-224": 28, "sha-256": 32, "sha-384": 48, "sha-512": 64}

// ErrWeakHash marks a fingerprint whose hash function RFC 8122 §5 forbids.
var ErrWeakHash = errors.New("MD2 and MD5 must not be used for fingerprints")

// CheckFingerprint checks the value of a=fingerprint.
func CheckFingerprint(value string) error {
	hash, digest, _ := ascii.Cut(value, ' ')
	const longest = 1024
	wellFormed := len(value) <= longest && ascii.Token(hash) && len(digest)%3 == 2
	for i := 0; wellFormed && i+1 < len(digest); i += 3 {
		wellFormed = isHex(digest[i]) && isHex(digest[i+1]) && (i == 0 || digest[i-1] == ':')
	}
	size, known := ascii.Lookup(digestSizes, hash)
	switch {
	case !wellFormed:
		return errors.New("a fingerprint is a hash function, a space, and bytes in hexadecimal joined by colons")
	case known && size != (len(digest)+1)/3:
		return fmt.Errorf("a %s fingerprint has %d bytes, not %d", hash, size, (len(digest)+1)/3)
	case size == 16:
		return ErrWeakHash
	}
	return nil
}

func isHex(c byte) bool { return c-'0' < 10 || (c|0x20)-'a' < 6 }

// ICEChars reports whether text has from least to 256 ice-chars (RFC 8839 §5.4).
func ICEChars(text string, least int) bool {
	for i := range len(text) {
		if c := text[i]; !ascii.Letter(c) && c-'0' > 9 && c != '+' && c != '/' {
			return false
		}
	}
	return len(text) >= least && len(text) <= 256
}

// ValidCandidate reports whether value has the fields of a=candidate (RFC 8839 §5.1).
func ValidCandidate(value string) bool {
	count, ok := 0, true
	for word := range strings.SplitSeq(value, " ") {
		switch count++; count {
		case 2, 4, 6:
			ok = ok && ascii.Digits(word)
		case 7:
			ok = ok && ascii.EqualFold(word, "typ")
		default:
			ok = ok && ascii.Word(word)
		}
	}
	return ok && count >= 8
}

// Suites lists the SRTP crypto suites of RFC 4568, RFC 6188 and RFC 7714.
func Suites() []string {
	return []string{
		"AEAD_AES_256_GCM", "AEAD_AES_128_GCM", "AES_256_CM_HMAC_SHA1_80", "AES_192_CM_HMAC_SHA1_80", "AES_CM_128_HMAC_SHA1_80",
		"F8_128_HMAC_SHA1_80", "AES_256_CM_HMAC_SHA1_32", "AES_192_CM_HMAC_SHA1_32", "AES_CM_128_HMAC_SHA1_32",
	}
}

// KeyLength returns the bytes of master key and salt of a suite, or 0 if it is unknown.
func KeyLength(suite string) int {
	switch strings.ToUpper(suite) {
	case "AES_CM_128_HMAC_SHA1_80", "AES_CM_128_HMAC_SHA1_32", "F8_128_HMAC_SHA1_80":
		return 30
	case "AES_192_CM_HMAC_SHA1_80", "AES_192_CM_HMAC_SHA1_32":
		return 38
	case "AES_256_CM_HMAC_SHA1_80", "AES_256_CM_HMAC_SHA1_32":
		return 46
	case "AEAD_AES_128_GCM":
		return 28
	case "AEAD_AES_256_GCM":
		return 44
	}
	return 0
}

// Crypto is an a=crypto line (RFC 4568 §9).
type Crypto struct {
	Tag, Suite string
	// Keys has the master key and salt of each key parameter.
	Keys [][]byte
	// KeyParams is the text of the key parameters, with any lifetime and MKI.
	KeyParams     string
	SessionParams []string
}

// ParseCrypto reads the value of a=crypto. Its error never quotes a key.
func ParseCrypto(value string) (Crypto, error) {
	words := strings.Fields(value)
	if len(words) < 3 || !ascii.Digits(words[0]) || len(words[0]) > 9 || !ascii.Token(words[1]) {
		return Crypto{}, errors.New("it needs a tag, a suite and key parameters")
	}
	c := Crypto{Tag: words[0], Suite: words[1], KeyParams: words[2], SessionParams: words[3:]}
	for param := range strings.SplitSeq(c.KeyParams, ";") {
		method, info, _ := ascii.Cut(param, ':')
		text, limits, _ := ascii.Cut(info, '|')
		key, err := base64.RawStdEncoding.DecodeString(strings.TrimRight(text, "="))
		switch want := KeyLength(c.Suite); {
		case !ascii.EqualFold(method, "inline") || err != nil || len(key) == 0:
			return c, errors.New("its key is not inline base64")
		case want != 0 && len(key) != want:
			return c, fmt.Errorf("%s takes %d bytes of key and salt, not %d", c.Suite, want, len(key))
		case !validLifetime(limits):
			return c, errors.New("its key's lifetime is not from 1 to 2^48 packets")
		case param != c.KeyParams && !strings.Contains(limits, ":"):
			return c, errors.New("it has several keys, so each needs an MKI")
		}
		c.Keys = append(c.Keys, key)
	}
	return c, nil
}

// validLifetime reads what follows a key, which may be an MKI alone (RFC 4568 §6.1).
func validLifetime(limits string) bool {
	const mostBits = 48
	lifetime, _, _ := ascii.Cut(limits, '|')
	if exponent, isPower := strings.CutPrefix(lifetime, "2^"); isPower {
		_, ok := ascii.Int(exponent, mostBits)
		return ok
	}
	packets, ok := ascii.Uint(lifetime)
	return lifetime == "" || strings.Contains(lifetime, ":") || ok && packets >= 1 && packets <= 1<<mostBits
}
