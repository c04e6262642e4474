def halve(n):
    if n % 2 == 1:
        raise ValueError
    return n // 2


def loop(n):
    total = 0
    while n != 0:
        try:
            total += 1 + halve(n)
        except ValueError:
            pass
        n -= 1
    return total


print(loop(2000000))
