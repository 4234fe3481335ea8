# Check the examples below with: acnode doctest examples/doctest.sage

def genus_drop(C):
    """
    How far the singular points lower the genus of a plane curve.

    EXAMPLES::

        sage: P.<x,y,z> = ProjectiveSpace(QQ, 2)
        sage: genus_drop(Curve(x^4 + y^4 - z^4))
        0
        sage: genus_drop(Curve(y^2*z^3 - x^5))
        6
    """
    d = C.degree()
    return (d - 1)*(d - 2)//2 - C.genus()
