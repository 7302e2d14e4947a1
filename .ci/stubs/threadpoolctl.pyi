# threadpoolctl ships no type information; this covers the part that fewslopes uses.
from contextlib import AbstractContextManager

class ThreadpoolController:
    def limit(self, *, limits: int, user_api: str) -> AbstractContextManager[object]: ...
