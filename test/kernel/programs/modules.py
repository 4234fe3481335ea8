def check(f):
    try:
        print(repr(f()))
    except Exception as error:
        print(type(error).__name__, error)


import base64, bisect, contextlib, functools, hashlib, heapq, hmac, io, json, math, operator, os.path, random, re, string, sys
from collections import Counter, OrderedDict, defaultdict, deque, namedtuple
from fractions import Fraction
from itertools import *
from typing import List, Optional

print(math.sqrt(2), math.log(8, 2), math.log(10**400), math.ceil(-2.5), math.comb(10, 3), math.gcd(12, 18), math.isqrt(99), math.fsum([0.1] * 10), math.lcm(4, 6))
check(lambda: math.sqrt(-1))
check(lambda: math.log(0))
check(lambda: math.exp(1000))
for items in (permutations(range(3)), permutations("abc", 2), combinations("abcd", 3), combinations("ab", 0), combinations("a", 2),
              combinations_with_replacement("ab", 2), product("ab", repeat=2), product(), product("a", []), chain.from_iterable(["ab", "c"]),
              islice(count(1, 2), 1, 8, 3), islice(cycle("ab"), 3), accumulate([1, 2, 3], operator.mul), zip_longest("ab", "c"),
              takewhile(bool, [1, 0, 1]), dropwhile(bool, [1, 0, 1]), pairwise("abc"), starmap(pow, [(2, 3)]), compress("abc", [1, 0, 1]), repeat(0, 2)):
    print(list(items))
print([(key, list(group)) for key, group in groupby("aabccc")], [key for key, _ in groupby([1, 3, 2], lambda n: n % 2)], [list(t) for t in tee("ab")])

def logged(f):
    @functools.wraps(f)
    def wrapper(*args, **options):
        return "logged", f(*args, **options)
    return wrapper
@logged
@functools.lru_cache(maxsize=None)
def square(n: int) -> Optional[List[int]]:
    "Squares."
    print("computing")
    return n * n
print(square(3), square(3), square.__name__, square.__doc__, functools.partial(int, base=2)("101"))
print(sorted([1, 3, 2], key=functools.cmp_to_key(lambda a, b: b - a)), operator.itemgetter(1, 0)("ab"), functools.reduce(operator.xor, [1, 2, 4]))

c = Counter("abracadabra"); c.update("zz")
print(c, c["q"], c - Counter("aab"), c.most_common(2), sorted(c.elements())[:3])
d = defaultdict(list); d[1].append(2); print(d, dict(d))
o = OrderedDict(a=1, b=2); o.move_to_end("a"); print(list(o))
q = deque([1, 2, 3], maxlen=3); q.append(4); q.rotate(1); print(q.popleft(), q, len(q), q[0])
P = namedtuple("P", "x y"); p = P(1, y=2); x, y = p
print(p, [p], p.y, p._replace(x=5), p == (1, 2), p._asdict(), isinstance(p, tuple), {p: 1})
h = [5, 1, 4, 2]; heapq.heapify(h); heapq.heappush(h, 0); print([heapq.heappop(h) for _ in range(3)], h, bisect.bisect_left([1, 2, 2], 2))
print(Fraction(1, 2) + 1, [Fraction("0.25") * 2], Fraction(7, 2) % 2, Fraction(3.14159).limit_denominator(100), Fraction(1, 3) < 0.5, Fraction(2, 4).denominator)

print(hashlib.sha3_256(b"a").hexdigest(), hashlib.md5(b"").digest(), hmac.new(b"k", b"m", hashlib.sha1).hexdigest(), base64.b64encode(b"curve"), base64.b64decode("YQ=="))
print(re.findall(r"(\w+)=(\d+)", "é=1, b=22"), re.sub(r"(?P<n>\d)", r"<\g<n>>", "a1"), re.split(r"\s*([,;])", "a ,b;c"), re.match(r"b", "ab"), re.search(r"[^\-a]+$", "a-bc"))
print(re.compile("A.", re.I).fullmatch("ab").group(), re.sub("[a-z]", lambda m: m[0].upper(), "abc", count=2), re.escape("a.b"), re.findall("x{", "x{"))
text = json.dumps({"b": [1, 2.5, None, True], "1": "é", "n": 10**30})
print(text, json.loads(text), json.dumps({"a": [1], "b": {}}, indent=1))
print(os.path.join("a", "b.sage"), os.path.splitext("a/b.sage"), string.ascii_uppercase[:3])
with contextlib.redirect_stdout(io.StringIO()) as captured:
    print("hidden")
sys.stdout.write(repr(captured.getvalue()) + "\n")
@contextlib.contextmanager
def shield():
    try:
        yield 1
    except KeyError:
        print("shielded")
with shield() as one:
    raise KeyError(one)

random.seed(1); first = [random.random(), random.randrange(10**30)]
random.seed(1); print(first == [random.random(), random.randrange(10**30)])
cards = list(range(9)); random.shuffle(cards); print(sorted(cards), len(set(random.sample(range(10**9), 5))), {random.randint(1, 2) for _ in range(99)})
