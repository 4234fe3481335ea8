def check(f):
    try:
        print(repr(f()))
    except Exception as error:
        print(type(error).__name__, error)


class Base:
    count = 0
    def __init__(self, name):
        self.name = name
        Base.count += 1
    def who(self):
        return ["base"]
    @classmethod
    def make(cls, name):
        return cls(name)
    @staticmethod
    def twice(x):
        return 2 * x
    def __str__(self):
        return "str " + self.name
    def __repr__(self):
        return f"{type(self).__name__}({self.name!r})"
class Left(Base):
    def who(self):
        return ["left"] + super().who()
class Right(Base):
    def who(self):
        return ["right"] + super(Right, self).who()
class Both(Left, Right):
    """Two parents."""
both = Both.make("b")
print(both.who(), both, [both], Both.twice(2), both.twice(3), Base.count, Both.__doc__, both.__dict__)
print([c.__name__ for c in Both.__mro__], isinstance(both, (int, Right)), issubclass(Base, Both), both.__class__ is Both)
check(lambda: both.missing)
check(lambda: Both.missing)
check(lambda: Both())
print(Base.who(both), getattr(both, "nothing", 0), hasattr(both, "who"), callable(both), both.who == both.who)

class Money:
    def __init__(self, n): self.n = n
    def __add__(self, other): return Money(self.n + other.n) if isinstance(other, Money) else NotImplemented
    def __radd__(self, other): return self if other == 0 else NotImplemented
    def __iadd__(self, other): self.n += 100; return self
    def __neg__(self): return Money(-self.n)
    def __matmul__(self, other): return "matmul"
    def __eq__(self, other): return isinstance(other, Money) and self.n == other.n
    def __lt__(self, other): return self.n < other.n
    def __hash__(self): return hash(self.n)
    def __bool__(self): return self.n != 0
    def __call__(self, k, scale=1): return self.n * k * scale
    def __format__(self, spec): return f"{self.n}{spec}"
    def __repr__(self): return f"Money({self.n})"
m = Money(1); m += Money(1)
print(sum([Money(1), Money(2)]), m, -m, m @ m, sorted([Money(3), Money(1)]), max(Money(3), Money(4)), Money(2) > Money(1))
print({Money(1), Money(1)}, Money(1) != Money(1), bool(Money(0)), Money(2)(3, scale=2), f"{m:EUR}", Money(2) in [Money(2)])
check(lambda: m + "a")
check(lambda: m <= m)

class Countdown:
    def __init__(self, n): self.n = n
    def __iter__(self): return self
    def __next__(self):
        if self.n == 0:
            raise StopIteration
        self.n -= 1
        return self.n
class Squares:
    def __len__(self): return 4
    def __getitem__(self, i):
        if i >= 4:
            raise IndexError(i)
        return i * i
print(list(Countdown(3)), list(Squares()), 9 in Squares(), list(reversed(Squares())), len(Squares()))

class Temperature:
    def __init__(self): self._t = 0
    @property
    def t(self): return self._t
    @t.setter
    def t(self, value): self._t = max(value, -273)
    def __getattr__(self, name): return name.upper()
t = Temperature(); t.t = -500
print(t.t, t.other)

class Stack(list):
    def top(self): return self[-1]
class Loud(dict):
    def __missing__(self, key): return key * 2
    def __setitem__(self, key, value): super().__setitem__(key, value + 1)
s = Stack([1, 2]); s.append(3); d = Loud(a=1); d["b"] = 1
print(s, s.top(), isinstance(s, list), d, d["zz"], len(d))

class Equal:
    def __eq__(self, other): return True
check(lambda: {Equal()})
Base.__len__ = lambda self: 3
print(len(both))

import copy
nested = [[1], {"a": [2]}, both]
shallow, deep = copy.copy(nested), copy.deepcopy(nested)
nested[0].append(5); nested[1]["a"].append(6); both.name = "c"
print(shallow, deep)

from dataclasses import dataclass, field, asdict, replace
@dataclass(order=True, frozen=True)
class Point:
    x: int
    y: int = 0
@dataclass
class Path:
    points: list = field(default_factory=list)
print(Point(1), Point(1) < Point(1, 2), {Point(1): 2}[Point(1, 0)], asdict(Path([Point(2)])), replace(Point(1), y=5), Path())

from enum import Enum, auto
class Colour(Enum):
    RED = 1
    BLUE = auto()
print(Colour.RED, [Colour.BLUE], Colour(2).name, Colour["RED"].value, list(Colour), len(Colour), Colour.RED is Colour(1))
