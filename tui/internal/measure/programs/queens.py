def safe(column, placed):
    distance = 1
    while placed:
        other, placed = placed
        if other == column or other - column == distance or column - other == distance:
            return False
        distance += 1
    return True


def count(row, placed):
    if row == 8:
        return 1
    total = 0
    for column in range(8):
        if safe(column, placed):
            total += count(row + 1, (column, placed))
    return total


print(sum(count(0, None) for _ in range(30)))
