/// `Vec::push` for the path of every request. Where the compiler knows that there is room, it
/// builds the item in the list, and not on the stack to be copied from there.
#[inline(always)]
pub(crate) fn push_in_place<T>(list: &mut Vec<T>, item: T) {
    #[cold]
    #[inline(never)]
    fn grow_and_push<T>(list: &mut Vec<T>, item: T) {
        list.push(item);
    }

    if list.len() < list.capacity() { list.push(item) } else { grow_and_push(list, item) }
}
