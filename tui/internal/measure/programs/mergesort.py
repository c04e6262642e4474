def merge(a, b):
    out, i, j = [], 0, 0
    while i < len(a) and j < len(b):
        if a[i] <= b[j]:
            out.append(a[i])
            i += 1
        else:
            out.append(b[j])
            j += 1
    return out + a[i:] + b[j:]


def merge_sort(items):
    if len(items) == 1:
        return items
    half = len(items) // 2
    return merge(merge_sort(items[:half]), merge_sort(items[half:]))


def numbers(n, seed):
    out = []
    for _ in range(n):
        out.append(seed)
        seed = (seed * 75 + 74) % 65537
    return out[::-1]


print(merge_sort(numbers(100000, 1))[50000])
