//! A growable bit set, for sets of tokens, states and slots.

/// A set of small numbers, 32 to a word.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct BitSet(pub(super) Vec<u32>);

impl BitSet {
    pub fn insert(&mut self, member: u32) {
        let word = member as usize / 32;
        if word >= self.0.len() {
            self.0.resize(word + 1, 0);
        }
        self.0[word] |= 1 << (member % 32);
    }

    pub fn remove(&mut self, member: u32) {
        if let Some(word) = self.0.get_mut(member as usize / 32) {
            *word &= !(1 << (member % 32));
        }
    }

    #[inline]
    pub fn contains(&self, member: u32) -> bool {
        self.0.get(member as usize / 32).is_some_and(|word| word >> (member % 32) & 1 != 0)
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    #[inline]
    pub fn intersects(&self, other: &BitSet) -> bool {
        self.0.iter().zip(&other.0).any(|(ours, theirs)| ours & theirs != 0)
    }

    /// Adds the members of `other`, and says whether any was new.
    pub fn union_with(&mut self, other: &BitSet) -> bool {
        if other.0.len() > self.0.len() {
            self.0.resize(other.0.len(), 0);
        }
        let mut grew = false;
        for (ours, theirs) in self.0.iter_mut().zip(&other.0) {
            grew |= theirs & !*ours != 0;
            *ours |= theirs;
        }
        grew
    }

    pub fn iter(&self) -> impl Iterator<Item = u32> {
        self.0.iter().zip(0..).flat_map(|(&word, index)| {
            let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.checked_sub(1)?));
            rests.take_while(|&rest| rest != 0).map(move |rest| index * 32 + rest.trailing_zeros())
        })
    }
}

impl FromIterator<u32> for BitSet {
    fn from_iter<I: IntoIterator<Item = u32>>(members: I) -> BitSet {
        let mut set = BitSet::default();
        members.into_iter().for_each(|member| set.insert(member));
        set
    }
}
