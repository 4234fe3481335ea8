def check(f):
    try:
        print(repr(f()))
    except Exception as error:
        print(type(error).__name__, error)


def full(a, b=2, /, c=3, *rest, d, e=5, **more):
    return a, b, c, rest, d, e, more

def plain(a, b, c=1):
    return a + b + c

check(lambda: full(1, d=4))
check(lambda: full(1, 2, 3, 4, 5, d=6, a=7))
check(lambda: full(1))
check(lambda: plain())
check(lambda: plain(1, 2, 3, 4))
check(lambda: plain(1, 2, a=3))
check(lambda: plain(1, 2, z=3))
check(lambda: plain(*[1], **{"b": 2}))
check(lambda: [f() for f in [lambda: i for i in range(3)]])
check(lambda: [f() for f in [lambda i=i: i for i in range(3)]])
check(lambda: [(y := x * 2, y + 1) for x in range(2)])

def unbound():
    print(late)
    late = 1
check(unbound)

def shared(item, items=[]):
    items.append(item)
    return items
shared(1)
print(shared(2), shared.__name__)

def echo():
    try:
        while True:
            got = yield
            print("got", got)
    except ValueError:
        yield "caught"
    finally:
        print("closed")
g = echo(); next(g); g.send(4); print(g.throw(ValueError)); g.close()

def inner():
    yield 1
    return 7
def outer():
    value = yield from inner()
    yield value
    yield from "ab"
print(list(outer()))
g = outer()
for item in g:
    break
print(list(g), next(g, "end"))

def order():
    for i in range(3):
        try:
            if i == 0:
                continue
            if i == 2:
                return "returned"
        except KeyError:
            pass
        else:
            print("else", i)
        finally:
            print("finally", i)
print(order())

n = 0
while n < 3:
    n += 1
    for k in range(5):
        if k == n:
            break
    else:
        print("never")
else:
    print("done", n, k)

class Oops(ValueError):
    def __init__(self, code):
        super().__init__(f"code {code}")
        self.code = code
try:
    try:
        raise Oops(3) from KeyError("k")
    except LookupError:
        print("wrong")
    except Exception:
        raise
except ValueError as error:
    print(repr(error), error, error.code, error.args, repr(error.__cause__))
check(lambda: error)

class Resource:
    def __enter__(self):
        print("enter")
        return 5
    def __exit__(self, kind, value, trace):
        print("exit", kind, value)
        return kind is KeyError
with Resource() as a, Resource() as b:
    raise KeyError(a + b)
with (Resource() as a, Resource()):
    pass

def deep(n):
    return 0 if n == 0 else 1 + deep(n - 1)
print(deep(900))
try:
    deep(-1)
except RecursionError:
    print("too deep")

a, (b, *c), d = 1, "xyz", 4
a, d = d, a
items = [0, 1, 2]
i = 0
i, items[i] = 2, 9
print(a, b, c, d, items)
x = y = []
x += [1]
print(y, 1 < 2 < 3 != 4, 1 < 0 < undefined, None is None, not 1 in [1])
def unpack(values):
    a, b = values
check(lambda: unpack([1]))
check(lambda: unpack(range(3)))
check(lambda: eval("a + 2 ^ 1"))
exec("fresh = 12")
print(fresh, (lambda q: eval("q + 1"))(4), (lambda q: locals())(1))

def shape(value):
    match value:
        case 0 | 1:
            return "small"
        case [x, y] if x == y:
            return "diagonal"
        case [first, *rest]:
            return first, rest
        case {"k": v}:
            return v
        case str() as text:
            return text.upper()
        case Oops(code=3):
            return "oops"
        case None:
            return "none"
        case _:
            return "other"
print([shape(v) for v in (1, (2, 2), [1, 2, 3], {"k": 5}, "ab", Oops(3), None, 2.5)])
match = [1]
match[0] = 2
print(match)
