def check(f):
    try:
        print(repr(f()))
    except Exception as error:
        print(type(error).__name__, error)


v = list(range(8))
print(v[::-2], v[-3:], v[5:2], v[100:], v[:-100], v[1:6:2], (1, 2, 3)[1:], "héllo😀!"[-2], len("a😀"), "abc"[::-1])
v[::2] = "abcd"; del v[1:3]; v[1:1] = [None]; v.insert(-1, 0); print(v)
check(lambda: v[10])
check(lambda: v[1.0])
check(lambda: v.remove(99))
check(lambda: (1,).append(2))
check(lambda: [1] + (2,))
check(lambda: {[1]: 2})
check(lambda: sorted([None, "a"]))
check(lambda: max([]))
check(lambda: len(None))
check(lambda: {}[(1, "a")])
check(lambda: int("12a"))
v = [1]; v.append(v); print(v, [0] * 3, 2 * (1,), [1, 2] < [1, 2, 0], True + True, True & False, 1 == 1.0)
print(sorted("bAcB", key=str.lower), sorted([(1, "b"), (1, "a"), (0, "z")], key=lambda p: p[0], reverse=True))
d = dict([(1, 2)], a=3); d.update({1: 5}, b=6); d.setdefault("c", []).append(1)
print(d, d.pop("a"), d.popitem(), d | {0: 0}, list(d.items()), d.keys(), d.values(), dict.fromkeys("ab", 0), {**d, 1: None}.get(1, 4))
def grow():
    for key in d:
        d[key, 0] = 1
check(grow)
s = {3, 1, 2}; s |= {0}; s.discard(9)
print(s, s & {1, 9}, s - {1}, s ^ {0, 5}, s >= {1}, s < s, frozenset([1]) in {frozenset([1])}, set(), s.union([7]), d.keys() & {1})
print(range(1, 10, 3)[1:], len(range(0, -7, -2)), 7 in range(1, 10, 3), list(reversed(range(1, 10, 4))), range(0) == range(2, 2))
print(list(zip("abc", range(2))), list(map(pow, [2, 3], [3, 2])), list(filter(None, [0, 1, ""])), any([]), all([]), min("ab", "b", key=len))
print(divmod(-7, 2), -7 % -3, 7 // -2, 7.5 % -2, -7.5 // 2, 1 / 3, 10**30 / 7, 1 << 70, -5 >> 1, 6 ^ 3, ~5, 2**-1, pow(3, -1, 7), abs(-0.0))
print(round(2.5), round(2.675, 2), round(1250, -2), int(-2.7), int("-0x1f", 0), int("z", 36), float("1e3"), 1e16, 1e-5, (2.5).as_integer_ratio())
print(bin(-5), hex(255), oct(8), (255).bit_length(), (1000).to_bytes(3, "little"), int.from_bytes(b"\xff\x01", "big", signed=True))

print(f"{3.14159:8.2f}|{42:<6}|{42:^+7}|{-42:08,}|{255:#06x}|{'a':*>4}|{0.5:.0%}|{12345.678:.3e}|{1e-7:g}|{100.0:.3}|{10**9:_}|{True}|{0.125:.2f}")
w = 7
print(f"{w=} {w + 1 = } {'x':>{w}} {{}} {[1, 'a']!s} {1234.5:,.1f} {5:b} {w if w > 1 else 0:03d} {d[1]} {'é'!a}")
print("%5d|%-5s|%05.1f|%x|%r|%%|%e|%+d|%c" % (42, "a", 2.55, 255, "q", 1234.5, 3, 65), "%(a)s" % {"a": 1}, "%s" % [1], "%.3s" % "abcdef")
print("{1}{0} {k[0]} {:>{}}".replace("{:>{}}", "").format("a", "b", k=[5]), "{:>{}}".format(1, 3), "{!r:5}|".format("a"))
check(lambda: "%d %d" % (1,))
t = "  The quick,brown  fox \n"
print(t.split(), t.split(",", 1), t.split(None, 1), t.rsplit(None, 1), t.strip().title(), t.find("q"), t.count("o"), t.partition(","), t.splitlines(True))
print("ab".center(5, "*"), "abc".center(6), "-5".zfill(4), "aaa".replace("a", "b", 2), "xxaxx".strip("x"), "Ab".swapcase(), "a1".isalnum(), "abc".endswith(("x", "c")))
print("hello".translate(str.maketrans("el", "ip", "o")), repr("it's \"x\"\t\x00"), "\u03c0", ord("é"), chr(128512))
b = "né".encode()
print(b, b[0], b[1:], b.hex(), b.decode(), bytes([1, 39]), bytes(2), b"a,b".split(b","), b"-".join([b"a", b"b"]), b * 2, bytes.fromhex("6162"), list(b), 110 in b)
a = bytearray(b"ab"); a[0] = 65; a.append(33); a += b"?"; print(a, bytes(a) == b"Ab!?")
