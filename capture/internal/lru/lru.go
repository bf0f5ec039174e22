// Package lru is a map that knows which of its entries was used longest ago.
package lru

// A Map keeps entries in the order of their last Put. The zero value is empty.
// It reuses the entry removed last, so a steady turnover does not allocate.
type Map[K comparable, V any] struct {
	entries               map[K]*entry[K, V]
	oldest, newest, spare *entry[K, V]
}

type entry[K comparable, V any] struct {
	key          K
	value        V
	older, newer *entry[K, V]
}

// Len returns the number of entries.
func (m *Map[K, V]) Len() int { return len(m.entries) }

// Get returns the value of key, or the zero value.
func (m *Map[K, V]) Get(key K) (value V) {
	if e := m.entries[key]; e != nil {
		return e.value
	}
	return value
}

// Oldest returns the value that was put longest ago, or the zero value.
func (m *Map[K, V]) Oldest() (value V) {
	if m.oldest != nil {
		return m.oldest.value
	}
	return value
}

// Put sets the value of key and makes it the newest.
func (m *Map[K, V]) Put(key K, value V) {
	e := m.entries[key]
	if e != nil {
		m.unlink(e)
	} else {
		if e, m.spare = m.spare, nil; e == nil {
			e = new(entry[K, V])
		}
		if m.entries == nil {
			m.entries = make(map[K]*entry[K, V])
		}
		m.entries[key] = e
	}
	*e = entry[K, V]{key: key, value: value, older: m.newest}
	if m.newest != nil {
		m.newest.newer = e
	} else {
		m.oldest = e
	}
	m.newest = e
}

// Remove deletes key, if it is there.
func (m *Map[K, V]) Remove(key K) {
	if e := m.entries[key]; e != nil {
		m.unlink(e)
		delete(m.entries, key)
		*e = entry[K, V]{}
		m.spare = e
	}
}

func (m *Map[K, V]) unlink(e *entry[K, V]) {
	if e.older != nil {
		e.older.newer = e.newer
	} else {
		m.oldest = e.newer
	}
	if e.newer != nil {
		e.newer.older = e.older
	} else {
		m.newest = e.older
	}
}
