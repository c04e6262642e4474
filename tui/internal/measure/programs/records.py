def move(p):
    return {**{**p, "dx": 1 - p["dx"]}, "x": p["x"] + p["dx"]}


def loop(n, p):
    while n != 0:
        n, p = n - 1, move(p)
    return p


print(loop(1500000, {"x": 0, "dx": 1, "y": 0})["x"])
