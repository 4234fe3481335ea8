# Draws the pictures of docs/gallery.md. Run it from the project's root.
R.<x,y> = QQ[]

def chebyshev(n, t):
    previous, current = 1, t
    for _ in range(n - 1):
        previous, current = current, 2*t*current - previous
    return current

curves = [
    ("Folium", x^3 + y^3 - 3*x*y),
    ("Lemniscate", (x^2 + y^2)^2 - x^2 + y^2),
    ("Astroid", (x^2 + y^2 - 1)^3 + 27*x^2*y^2),
    ("Cardioid", (x^2 + y^2 - x)^2 - x^2 - y^2),
    ("Limacon", (x^2 + y^2 - 2*x)^2 - x^2 - y^2),
    ("Trifolium", (x^2 + y^2)^2 - x^3 + 3*x*y^2),
    ("Quadrifolium", (x^2 + y^2)^3 - 4*x^2*y^2),
    ("Trott's quartic", 144*(x^4 + y^4) - 225*(x^2 + y^2) + 350*x^2*y^2 + 81),
    ("Acnode", y^2 - x^2*(x - 1)),
    ("Tacnode", y^2 - x^4 + y^4),
    ("Double line", (x - y)^2),
    ("Chebyshev", chebyshev(11, x) - chebyshev(10, y)),
    ("Cusp", y^2 - x^3),
    ("Strophoid", y^2*(1 - x) - x^2*(1 + x)),
    ("Deltoid", (x^2 + y^2)^2 + 18*(x^2 + y^2) - 27 - 8*(x^3 - 3*x*y^2)),
    ("Nephroid", (x^2 + y^2 - 4)^3 - 108*y^2),
    ("Bicorn", y^2*(1 - x^2) - (x^2 + 2*y - 1)^2),
    ("Cassini ovals", (x^2 + y^2)^2 - 2*(x^2 - y^2) + 1/5),
    ("Devil's curve", y^2*(y^2 - 4) - x^2*(x^2 - 5)),
    ("Piriform", y^2 - x^3*(1 - x)),
]
graphics_array([Curve(f).plot(title=name) for name, f in curves], 4, 5).save("docs/gallery.png", figsize=[12, 10])
Curve(curves[0][1]).plot().save("docs/folium.png", figsize=4)
