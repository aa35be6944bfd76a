"""What to buy and how to cut it up: flat parts on stock sheets, and lengths from bars."""

from virya_cad.nesting.bars import Bar
from virya_cad.nesting.plan import StockPlan, plan_stock
from virya_cad.nesting.sheets import Layout

__all__ = ["Bar", "Layout", "StockPlan", "plan_stock"]
